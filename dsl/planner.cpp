#include "dsl/planner.hpp"

#include <fmt/core.h>

namespace swarf::dsl {
namespace {

using syntax::Binding;
using syntax::Expr;

/// What binding a line next would cost, from nothing to a scan of the part.
enum Cost : int {
  free = 0,
  listed = 1,
  neighbouring = 2,
  chained = 3,
  scanned = 10,
  last = 1000,
  not_yet = 2000
};

/// About how many of a part's faces have these types, in percent.
int commonness(const Binding& binding) {
  int share = 0;
  for (const syntax::Alternative& words : binding.types) {
    const auto has = [&](std::string_view word) {
      return std::ranges::count(words, word, &syntax::Word::text) > 0;
    };
    share += (has("any")        ? 100
              : has("plane")    ? 60
              : has("cylinder") ? 30
                                : 6) /
             static_cast<int>(words.size());
  }
  return std::min(share, 100);
}

class Planner {
 public:
  Planner(const Rule& rule, std::span<const Expr* const> clauses, Scope& scope)
      : rule_(rule), lines_(rule.syntax->bindings), scope_(scope), bound_(lines_.size()) {
    waiting_.reserve(clauses.size());
    sources_.reserve(lines_.size());
    steps_.reserve(clauses.size() + lines_.size());
    for (const Binding& line : lines_) sources_.push_back(line.source ? needs(*line.source) : Lines());
    for (const Expr* clause : clauses) waiting_.push_back({clause, needs(*clause)});
  }

  std::vector<PlanStep> run() {
    test_ready_clauses();
    for (std::size_t left = lines_.size(); left > 0; --left) {
      Offer best{not_yet + 1};
      for (std::size_t line = 0; line < lines_.size(); ++line) {
        if (bound_[line]) continue;
        if (const Offer own = offer(line); own.cost < best.cost) best = own;
      }
      if (best.cost == not_yet) {
        scope_.error({rule_.pack, rule_.file}, best.step.binding->span, "circular-definition",
                     fmt::format("`{}` can only be found after something that needs it",
                                 best.step.binding->name.text));
      }
      bound_[static_cast<std::size_t>(best.step.binding - lines_.data())] = true;
      steps_.push_back(best.step);
      if (best.cost != chained) test_ready_clauses();
    }
    test_ready_clauses();
    return std::move(steps_);
  }

 private:
  using Lines = std::vector<std::size_t>;

  struct Waiting {
    const Expr* clause;
    Lines needs;
  };

  struct Offer {
    int cost = not_yet;
    PlanStep step;
  };

  [[nodiscard]] std::size_t line_named(std::string_view name) const {
    return static_cast<std::size_t>(
        std::ranges::find(lines_, name,
                          [](const Binding& each) -> std::string_view { return each.name.text; }) -
        lines_.begin());
  }

  void gather(const Expr& expr, Lines& lines, std::vector<const syntax::Definition*>& seen) const {
    std::vector<std::string_view> loop_names;
    free_names(expr, loop_names, [&](const syntax::Word& name) {
      if (const std::size_t line = line_named(name.text); line < lines_.size()) lines.push_back(line);
      for (const syntax::Definition& definition : rule_.syntax->definitions) {
        if (definition.name.text != name.text || std::ranges::count(seen, &definition) > 0) continue;
        seen.push_back(&definition);
        gather(definition.value, lines, seen);
      }
    });
  }

  /// The lines that an expression uses, directly or through `let`s.
  [[nodiscard]] Lines needs(const Expr& expr) const {
    Lines lines;
    std::vector<const syntax::Definition*> seen;
    gather(expr, lines, seen);
    return lines;
  }

  [[nodiscard]] bool ready(const Lines& lines) const {
    return std::ranges::all_of(lines, [this](std::size_t line) { return bound_[line]; });
  }

  void test_ready_clauses() {
    std::erase_if(waiting_, [this](const Waiting& each) {
      if (ready(each.needs)) steps_.push_back({.clause = each.clause});
      return ready(each.needs);
    });
  }

  /// Whether anything still to come uses the line.
  [[nodiscard]] bool wanted(std::size_t line) const {
    const auto uses = [line](const Lines& lines) { return std::ranges::count(lines, line) > 0; };
    return std::ranges::any_of(waiting_, uses, &Waiting::needs) || std::ranges::any_of(sources_, uses);
  }

  [[nodiscard]] std::optional<PlanStep> through_condition(const Binding& binding) const {
    for (const Waiting& each : waiting_) {
      const Expr& call = *each.clause;
      if (call.kind != Expr::Kind::call || call.operands.size() != 2 ||
          scope_.shared(call.word.text, rule_.pack))
        continue;
      for (std::size_t side = 0; side < 2; ++side) {
        const Expr& own = call.operands[side];
        const Expr& other = call.operands[1 - side];
        if (own.kind != Expr::Kind::name || own.word.text != binding.name.text || !ready(needs(other)))
          continue;
        for (const std::uint32_t number : scope_.facts(call.word.text)) {
          const Signature& fact = scope_.vocabulary.signatures[number];
          if (!fact.finder.empty() && fact.arguments[side] == rule_.subject)
            return PlanStep{&binding, nullptr, fact.finder, &other};
        }
      }
    }
    return std::nullopt;
  }

  [[nodiscard]] Offer offer(std::size_t line) const {
    const Binding& binding = lines_[line];
    const PlanStep plain{&binding};
    if (binding.chain) {
      const std::size_t base = line_named(binding.chain->base.text);
      if (base == lines_.size()) return {chained, plain};
      return {bound_[base] ? listed : lines_[base].source ? not_yet : chained, plain};
    }
    if (binding.source) {
      if (!ready(sources_[line])) return {not_yet, plain};
      return {binding.quantity != syntax::Quantity::all ? listed : wanted(line) ? free : last, plain};
    }
    bool is_base = false;
    for (std::size_t other = 0; other < lines_.size(); ++other) {
      if (!lines_[other].chain || lines_[other].chain->base.text != binding.name.text) continue;
      if (bound_[other]) return {free - 1, {.binding = &binding, .chain = &lines_[other]}};
      is_base = true;
    }
    if (is_base) return {not_yet, plain};
    if (binding.quantity == syntax::Quantity::all) return {wanted(line) ? free : last, plain};
    if (const auto step = through_condition(binding)) return {neighbouring, *step};
    return {scanned + commonness(binding) + (binding.guide ? 100 : 0), plain};
  }

  const Rule& rule_;
  std::span<const Binding> lines_;
  Scope& scope_;
  std::vector<bool> bound_;
  std::vector<Lines> sources_;  ///< What the `in` list of each line needs.
  std::vector<Waiting> waiting_;
  std::vector<PlanStep> steps_;
};

}  // namespace

std::vector<PlanStep> plan_search(const Rule& rule, std::span<const syntax::Expr* const> clauses,
                                  Scope& scope) {
  return Planner(rule, clauses, scope).run();
}

}  // namespace swarf::dsl
