#include "dsl/search_lint.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "dsl/rule_compiler.hpp"

namespace swarf::dsl {
namespace {

using syntax::Expr;

constexpr std::array<std::string_view, 12> either_way_round = {
    "adjacent", "concave", "convex",   "tangent", "parallel", "square",
    "facing",   "flush",   "distance", "angle",   "coaxial",  "edge_angle"};

struct Exclusion {
  std::string_view one, other;
  bool certain = true;
};

constexpr std::array<Exclusion, 12> exclusions = {{
    {"concave", "convex", false},
    {"concave", "tangent", false},
    {"convex", "tangent", false},
    {"parallel", "square"},
    {"facing", "square"},
    {"facing", "flush"},
    {"facing", "adjacent"},
    {"facing", "concave"},
    {"facing", "convex"},
    {"concave", "not adjacent"},
    {"convex", "not adjacent"},
    {"tangent", "not adjacent"},
}};

/// A clause as a fact and its arguments, or as a comparison of a subject with a number.
struct Statement {
  std::string verb, subject;
  Span span;
  double low = -HUGE_VAL, high = HUGE_VAL;
  bool strict = false;
};

std::string types_text(const std::vector<syntax::Alternative>& types) {
  std::set<std::string> choices;
  for (const syntax::Alternative& words : types) {
    std::string choice;
    for (const syntax::Word& word : words) choice += word.text + ' ';
    choices.insert(choice);
  }
  std::string text;
  for (const std::string& choice : choices) text += choice + '|';
  return text;
}

std::optional<Clash> clash_of(const Statement& earlier, const Statement& later) {
  if (earlier.subject != later.subject) return std::nullopt;
  const double gap = std::max(earlier.low, later.low) - std::min(earlier.high, later.high);
  const bool apart = gap > 0 || (gap == 0 && (earlier.strict || later.strict));
  if (apart || earlier.verb == "not " + later.verb || later.verb == "not " + earlier.verb)
    return Clash{later.span, earlier.span};
  for (const Exclusion& each : exclusions) {
    if ((each.one == earlier.verb && each.other == later.verb) ||
        (each.one == later.verb && each.other == earlier.verb))
      return Clash{later.span, earlier.span, each.certain};
  }
  return std::nullopt;
}

class ClauseReader {
 public:
  ClauseReader(const Rule& rule, Phrases& phrases) : written_(*rule.syntax), phrases_(phrases) {
    for (const syntax::Binding& binding : written_.bindings)
      names_.emplace(binding.name.text, number(fmt::format("line {}", names_.size())));
  }

  std::string lines() {
    std::string text = written_.parent.text;
    for (const syntax::Binding& line : written_.bindings) {
      text +=
          fmt::format("\n{} {} {} {}", line.guide, static_cast<int>(line.quantity), types_text(line.types),
                      std::ranges::count(written_.pieces, line.name.text, &syntax::Word::text));
      if (line.source) text += fmt::format(" in {}", phrase(*line.source));
      if (const auto& chain = line.chain) {
        text += fmt::format(" {} {} {} {}..{} {} {}", chain->cut, chain->open, chain->closed, chain->fewest,
                            chain->most, static_cast<int>(chain->footing), name(chain->base.text));
      }
    }
    for (const syntax::Virtual& each : written_.virtuals)
      text += fmt::format("\nvirtual {} {} {}", name(each.name.text), each.count,
                          each.corner ? each.corner->number : 0);
    return text;
  }

  std::size_t phrase(const Expr& expr) {
    if (expr.kind == Expr::Kind::name) return name(expr.word.text);
    return number(fmt::format("{} {} {} {}({})", static_cast<int>(expr.kind), expr.number,
                              types_text(expr.types), expr.word.text, arguments(expr)));
  }

  Statement statement(const Expr& clause) {
    const std::string& word = clause.word.text;
    if (clause.kind == Expr::Kind::unary && word == "not") {
      const Statement inner = statement(clause.operands.front());
      return {"not " + inner.verb, inner.subject, clause.span};
    }
    if (clause.kind == Expr::Kind::call) return {word, '(' + arguments(clause), clause.span};
    if (clause.kind != Expr::Kind::binary || clause.operands[1].kind != Expr::Kind::number)
      return {"holds", std::to_string(phrase(clause)), clause.span};
    const Expr& limit = clause.operands[1];
    return {fmt::format("{} {}", word, limit.number),
            fmt::format("{} in {}", phrase(clause.operands[0]), limit.word.text),
            clause.span,
            word == "=" || word.starts_with('>') ? limit.number : -HUGE_VAL,
            word == "=" || word.starts_with('<') ? limit.number : HUGE_VAL,
            word == "<" || word == ">"};
  }

 private:
  std::size_t number(std::string text) {
    return phrases_.try_emplace(std::move(text), phrases_.size()).first->second;
  }

  /// A line stands for its place, and a `let` or a parameter for its value.
  std::size_t name(const std::string& word) {
    const auto [entry, fresh] = names_.try_emplace(word, number("name " + word));
    if (!fresh) return entry->second;
    for (const syntax::Definition& definition : written_.definitions) {
      if (definition.name.text == word) entry->second = phrase(definition.value);
    }
    return entry->second;
  }

  std::string arguments(const Expr& expr) {
    std::vector<std::size_t> numbers(expr.operands.size());
    std::ranges::transform(expr.operands, numbers.begin(),
                           [this](const Expr& operand) { return phrase(operand); });
    if (expr.kind == Expr::Kind::call && std::ranges::count(either_way_round, expr.word.text) > 0)
      std::ranges::sort(numbers);
    std::string text;
    for (const std::size_t each : numbers) text += fmt::format("{},", each);
    return text;
  }

  const syntax::Rule& written_;
  Phrases& phrases_;
  std::map<std::string, std::size_t> names_;
};

}  // namespace

SearchPattern search_pattern_of(const Rule& rule, Phrases& phrases) {
  ClauseReader reader(rule, phrases);
  SearchPattern pattern{&rule, reader.lines()};
  std::vector<const Expr*> clauses;
  for (const Expr& condition : rule.syntax->conditions) split_clauses(condition, clauses);
  std::vector<Statement> statements;
  for (const Expr* clause : clauses) {
    pattern.clauses.insert(reader.phrase(*clause));
    Statement later = reader.statement(*clause);
    for (const Statement& earlier : statements) {
      if (!pattern.clash) pattern.clash = clash_of(earlier, later);
    }
    statements.push_back(std::move(later));
  }
  return pattern;
}

/// In different packs, one name may stand for different predicates.
bool covers(const SearchPattern& wide, const SearchPattern& narrow) {
  return wide.rule->pack == narrow.rule->pack && wide.rule->subject == narrow.rule->subject &&
         wide.lines == narrow.lines && std::ranges::includes(narrow.clauses, wide.clauses);
}

}  // namespace swarf::dsl
