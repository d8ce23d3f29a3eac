#include "dsl/terms.hpp"

#include <algorithm>
#include <optional>

namespace swarf::dsl {
namespace {

/// How many values an instruction turns into one; none for one that is not read back.
std::optional<std::size_t> arity(const Instruction& step) {
  switch (step.op) {
    case Op::call: return step.b;
    case Op::has_type:
    case Op::known:
    case Op::negate:
    case Op::absolute:
    case Op::root:
    case Op::invert: return 1;
    default: break;
  }
  return step.op >= Op::add && step.op <= Op::greater ? std::optional<std::size_t>(2) : std::nullopt;
}

Term normalised(Term term) {
  if (term.op == Op::greater || term.op == Op::greater_equal) {
    term.op = term.op == Op::greater ? Op::less : Op::less_equal;
    std::ranges::reverse(term.operands);
  }
  if (term.op == Op::equal || term.op == Op::unequal || term.op == Op::add || term.op == Op::minimum ||
      term.op == Op::maximum)
    std::ranges::sort(term.operands);
  return term;
}

class PatternReader {
 public:
  PatternReader(const Program& program, const Vocabulary& vocabulary, Terms& terms)
      : program_(program), vocabulary_(vocabulary), terms_(terms) {}

  Pattern run() {
    std::uint32_t begin = 0;
    for (std::uint32_t at = 0; at < program_.code.size(); ++at) {
      const Instruction& step = program_.code[at];
      const auto variable = std::ranges::find(program_.variables, step.a, &Variable::slot);
      if (step.op == Op::guide || step.op == Op::take) {
        bind(step, variable->span);
      } else if (step.op == Op::require) {
        require(statement(begin, at), program_.conditions[step.a].span);
      } else if (step.op == Op::store && variable != program_.variables.end()) {
        slots_[step.a] = statement(begin, at);
      } else if (step.op != Op::finish) {
        continue;
      }
      begin = at + 1;
    }
    return std::move(pattern_);
  }

 private:
  void bind(const Instruction& step, Span span) {
    const FaceMask mask = program_.masks[step.b];
    slots_[step.a] = terms_.add({step.op, step.op == Op::guide ? step.c : pattern_.faces.size()});
    if (step.op == Op::take)
      return pattern_.faces.push_back({mask, static_cast<syntax::Quantity>(step.c), span});
    (step.c == 0 ? pattern_.before : pattern_.after) = {mask, syntax::Quantity::one, span};
  }

  void require(TermId id, Span span) {
    if (terms_[id].op == Op::and_then) {
      for (const TermId operand : terms_[id].operands) require(operand, span);
    } else if (std::ranges::count(pattern_.requirements, id, &Requirement::term) == 0) {
      pattern_.requirements.push_back({id, span});
    }
  }

  TermId statement(std::uint32_t begin, std::uint32_t end) {
    const auto outer = slots_;
    const std::optional<TermId> term = expression(begin, end);
    slots_ = outer;
    return term ? *term : opaque(begin, end);
  }

  TermId constant(const Instruction& step) {
    const Value& value = program_.constants[step.a];
    if (!value.known()) return terms_.add({Op::jump});
    return terms_.add({Op::constant, reinterpret_cast<std::uintptr_t>(value.address()), {}, value.x});
  }

  [[nodiscard]] bool has_mask(const Instruction& test) const {
    return vocabulary_.kinds[test.b].typing != ObjectKind::Typing::rules;
  }

  [[nodiscard]] std::uint64_t detail_of(const Instruction& step) const {
    return step.op == Op::has_type && has_mask(step) ? program_.masks[step.a] : step.a;
  }

  std::optional<TermId> expression(std::uint32_t begin, std::uint32_t end) {
    std::vector<TermId> stack;
    for (std::uint32_t at = begin; at < end; ++at) {
      const Instruction& step = program_.code[at];
      if (step.op == Op::constant) {
        stack.push_back(constant(step));
      } else if (step.op == Op::load && slots_.contains(step.a)) {
        stack.push_back(slots_[step.a]);
      } else if (step.op == Op::store) {
        slots_[step.a] = stack.back();
        stack.pop_back();
      } else if (step.op == Op::and_then || step.op == Op::or_else) {
        const std::optional<TermId> right = expression(at + 1, step.b);
        if (!right) return std::nullopt;
        stack.back() = terms_.add({step.op, 0, {stack.back(), *right}});
        at = step.b - 1;
      } else if (const auto count = arity(step)) {
        const auto first = stack.end() - static_cast<std::ptrdiff_t>(*count);
        const TermId id = terms_.add(normalised({step.op, detail_of(step), {first, stack.end()}}));
        stack.erase(first, stack.end());
        stack.push_back(id);
      } else {
        return std::nullopt;
      }
    }
    return stack.back();
  }

  /// The instructions one by one, with slots and jumps counted from the statement's own start.
  TermId opaque(std::uint32_t begin, std::uint32_t end) {
    Term whole{Op::jump};
    std::map<std::uint32_t, std::size_t> own_slots;
    for (const Instruction& step : std::span(program_.code).subspan(begin, end - begin)) {
      const bool has_slot = step.op == Op::load || step.op == Op::store || step.op == Op::next;
      const bool jumps = step.op >= Op::jump && step.op <= Op::next;
      if (step.op == Op::constant) {
        whole.operands.push_back(constant(step));
      } else if (step.op == Op::load && slots_.contains(step.a)) {
        whole.operands.push_back(slots_[step.a]);
      } else {
        const std::uint64_t detail =
            has_slot ? own_slots.try_emplace(step.a, own_slots.size()).first->second : detail_of(step);
        whole.operands.push_back(
            terms_.add({step.op, detail, {}, static_cast<double>(step.b - (jumps ? begin : 0))}));
      }
    }
    return terms_.add(whole);
  }

  const Program& program_;
  const Vocabulary& vocabulary_;
  Terms& terms_;
  std::map<std::uint32_t, TermId> slots_;
  Pattern pattern_;
};

}  // namespace

TermId Terms::add(const Term& term) {
  const auto [entry, added] = numbers_.try_emplace(term, static_cast<TermId>(terms_.size()));
  if (added) terms_.push_back(&entry->first);
  return entry->second;
}

Pattern pattern_of(const Rule& rule, const Vocabulary& vocabulary, Terms& terms) {
  return PatternReader(*rule.program, vocabulary, terms).run();
}

}  // namespace swarf::dsl
