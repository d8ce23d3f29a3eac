#include "authoring/learn/edits.hpp"

#include <algorithm>

#include "swarf/text.hpp"

namespace swarf::learn {
namespace {

constexpr std::string_view blanks = " \t";

std::uint32_t offset(std::size_t position) { return static_cast<std::uint32_t>(position); }

std::string code_of(std::string text) {
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text.compare(i, 2, "//") == 0) {
      for (; i < text.size() && text[i] != '\n' && text[i] != '\r'; ++i) text[i] = ' ';
    } else if (text[i] == '"') {
      for (++i; i + 1 < text.size() && text[i] != '"'; ++i) {
        if (text[i] == '\\') text[i++] = '"';
        text[i] = '"';
      }
    }
  }
  return text;
}

}  // namespace

RuleEditor::RuleEditor(const dsl::Source& source, const dsl::syntax::Rule& rule)
    : source_(source), rule_(rule), code_(code_of(source.text)) {}

const dsl::syntax::Binding* RuleEditor::guide(std::string_view name) const {
  const auto found =
      std::ranges::find_if(rule_.bindings, [&](const auto& each) { return each.name.text == name; });
  return found == rule_.bindings.end() ? nullptr : &*found;
}

std::string RuleEditor::whole() const {
  std::size_t begin = rule_.span.begin;
  while (begin > 1 && source_.text[begin - 1] == '\n') {
    const std::size_t above = source_.text.rfind('\n', begin - 2) + 1;
    if (source_.text.compare(above, 2, "//") != 0) break;
    begin = above;
  }
  return dsl::with_breaks(source_.at({offset(begin), rule_.span.end}), "\n") + "\n";
}

std::uint32_t RuleEditor::past_comment(std::uint32_t end) const {
  const std::size_t next = code_.find_first_not_of(blanks, end);
  return code_[next] == '\n' || code_[next] == '\r' ? offset(next) : end;
}

Edit RuleEditor::add_line(std::uint32_t end, const std::string& line) const {
  const std::uint32_t place = past_comment(end);
  return {{place, place}, "\n  " + line};
}

Edit RuleEditor::add_last(const std::string& lines) const {
  const std::uint32_t brace = rule_.span.end - 1;
  return {{brace, brace}, "\n" + lines};
}

Edit RuleEditor::add_condition(const std::string& condition) const {
  if (rule_.conditions.empty() && rule_.bindings.empty()) return add_last("  where " + condition + "\n");
  if (rule_.conditions.empty()) return add_line(rule_.bindings.back().span.end, "\n  where " + condition);
  return add_line(rule_.conditions.back().span.end, "where " + condition);
}

Edit RuleEditor::add_example(const std::string& line) const {
  return rule_.examples.empty() ? add_last("  " + line + "\n")
                                : add_line(rule_.examples.back().span.end, line);
}

Edit RuleEditor::set_priority(int priority) const {
  constexpr std::string_view word = "priority";
  const std::string line = "priority " + std::to_string(priority);
  for (std::size_t at = code_.find(word, rule_.span.begin); at < rule_.span.end;
       at = code_.find(word, at + 1)) {
    const std::size_t figure = code_.find_first_not_of(blanks, at + word.size());
    const std::size_t end = code_.find_first_not_of("-0123456789.", figure);
    const bool starts_line =
        std::string_view("\n;{").find(code_[code_.find_last_not_of(blanks, at - 1)]) != std::string::npos;
    if (starts_line && figure > at + word.size() && end > figure) return {{offset(at), offset(end)}, line};
  }
  if (!rule_.parent.text.empty()) return add_line(rule_.parent.span.end, line);
  return add_line(rule_.on.empty() ? rule_.bindings.back().span.end : rule_.on.back().span.end, line);
}

Edit RuleEditor::add_side(const std::string& side) const {
  const std::uint32_t end = rule_.on.back().span.end;
  return {{end, end}, " | " + side};
}

Edit RuleEditor::add_type(const dsl::syntax::Binding& binding, const std::string& type) {
  return {{binding.span.end, binding.span.end}, " | " + type};
}

Edit RuleEditor::rewrite_condition(const dsl::syntax::Expr& condition,
                                   const std::vector<std::string>& clauses) const {
  dsl::Span span{offset(code_.rfind("where", condition.span.begin - 1)), past_comment(condition.span.end)};
  std::vector<std::string> lines;
  const std::string_view old = source_.at(span);
  if (old.find("//") != std::string::npos) lines.push_back("// was: " + dsl::with_breaks(old, "\n  // "));
  if (!clauses.empty()) lines.push_back("where " + joined(clauses, " and "));

  const std::size_t next = code_.find_first_not_of(blanks, span.end);
  const bool ends_line = code_[next] == '\n' || code_[next] == '\r';
  if (!ends_line) {
    if (code_[next] == ';') span.end = offset(next + 1);
    lines.emplace_back();
  }
  const std::size_t above = code_.find_last_not_of(blanks, span.begin - 1);
  if (lines.empty() && code_[above] == '\n')
    span.begin = offset(code_[above - 1] == '\r' ? above - 1 : above);
  return {span, joined(lines, "\n  ")};
}

}  // namespace swarf::learn
