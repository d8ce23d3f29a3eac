// Finds the text of a loaded rule.
#include "swarf/rule_text.hpp"

#include "dsl/rule_book.hpp"
#include "match/knowledge.hpp"

namespace swarf {
namespace {

/// Where the `///` lines right above `begin` start.
std::size_t description_start(std::string_view text, std::size_t begin) {
  for (;;) {
    const std::size_t line_end = text.substr(0, begin).find_last_not_of(" \t");
    if (line_end == std::string_view::npos || text[line_end] != '\n') return begin;
    const std::size_t above = text.find_first_not_of(" \t", text.substr(0, line_end).rfind('\n') + 1);
    if (!text.substr(above).starts_with("///")) return begin;
    begin = above;
  }
}

WrittenRule written(std::string_view type, const dsl::Source& source, dsl::Span span, bool overrides) {
  const std::size_t begin = description_start(source.text, span.begin);
  return {std::string(type),
          source.name,
          source.position(span.begin).line,
          source.text.substr(begin, span.end - begin),
          begin,
          overrides};
}

}  // namespace

std::optional<WrittenRule> find_rule(const Rules& rules, std::string_view type_or_name) {
  const dsl::Rule* found = nullptr;
  for (const dsl::Rule& rule : rules.knowledge().book->rules) {
    if (rule.type != type_or_name && rule.name != type_or_name) continue;
    if (found == nullptr || rule.pack->tier > found->pack->tier) found = &rule;
  }
  if (found == nullptr) return std::nullopt;
  WrittenRule rule = written(found->type, found->source(), found->syntax->span, found->syntax->overrides);
  rule.line = found->line;
  return rule;
}

std::optional<WrittenRule> find_definition(const Rules& rules, std::string_view name) {
  std::optional<WrittenRule> found;
  for (const dsl::Pack& pack : rules.knowledge().book->packs) {
    for (const auto& file : pack.files) {
      const auto look_among = [&](const auto& items) {
        for (const auto& item : items) {
          if (item.name.text == name) found = written(name, *file->source, item.span, item.overrides);
        }
      };
      look_among(file->definitions);
      look_among(file->tables);
    }
  }
  return found;
}

}  // namespace swarf
