// Turns bytecode into a routine, in one pass.
//
// The translator runs the program with a stack of *operands*, which say where a value is. Loading a slot, a
// constant or a fixed face's measurement thus costs no step. The operand at depth n has temporary register n
// to itself. Before a jump, and where one lands, all operands go to the machine's own stack.
#include <algorithm>
#include <cstddef>

#include "machine/routine.hpp"
#include "machine/vocabulary.hpp"

namespace swarf::infer {
namespace {

using dsl::Instruction;
using dsl::Op;
using dsl::Tolerance;
using dsl::Value;

struct Operand {
  enum class Form : std::uint8_t {
    value,    ///< Any value.
    number,   ///< A value of which only x counts.
    reading,  ///< A bare number in the outline's rows.
    run,      ///< Segments at a fixed distance from the bundle's start. It has no place.
  };

  Form form = Form::value;
  Place place;
  std::int32_t first = 0, count = 0;

  [[nodiscard]] bool numeric() const { return form == Form::number || form == Form::reading; }
  [[nodiscard]] bool is_value() const { return form == Form::value || form == Form::number; }
};
using Form = Operand::Form;

Place register_at(std::uint32_t number) {
  return Place::at(Place::registers, static_cast<std::ptrdiff_t>(number * sizeof(Value)));
}

bool is_number(dsl::Type type) { return type.is(dsl::Kind::number) || type.is(dsl::Kind::truth); }

bool jumps(Act act) { return act >= Act::jump && act <= Act::next; }

std::uint8_t orders_of(Op comparison) {
  switch (comparison) {
    case Op::less: return Step::kLess;
    case Op::less_equal: return Step::kLess | Step::kEqual;
    case Op::equal: return Step::kEqual;
    case Op::unequal: return Step::kLess | Step::kGreater;
    case Op::greater_equal: return Step::kGreater | Step::kEqual;
    default: return Step::kGreater;
  }
}

class Translator {
 public:
  Translator(const dsl::Program& program, const FactTable& facts, bool observed)
      : program_(program),
        code_(program.code),
        facts_(facts),
        observed_(observed),
        writers_(program.slots),
        landings_(code_.size() + 1),
        starts_(code_.size() + 1) {
    routine_.steps.reserve(code_.size());
    routine_.constants = program.constants;
    routine_.bundle_register = program.slots;
    routine_.registers = temporary(0);
    slots_.reserve(program.slots);
    for (std::uint32_t slot = 0; slot < program.slots; ++slot)
      slots_.push_back({Form::value, register_at(slot)});
    survey();
  }

  Routine run() {
    if (fixed_) {
      put({Act::fit});
      routine_.fitted = 1;
    }
    for (at_ = 0; at_ < code_.size(); ++at_) {
      if (landings_[at_] || observed_) {
        flush();
        settled_ = routine_.steps.size();
      }
      starts_[at_] = static_cast<std::uint32_t>(routine_.steps.size());
      if (observed_) put({.act = Act::observe, .source = at_});
      translate(code_[at_]);
    }
    for (Step& step : routine_.steps) {
      if (jumps(step.act) && step.to != Step::kFail) step.to = starts_[step.to];
    }
    list_results();
    routine_.steps.shrink_to_fit();
    return std::move(routine_);
  }

 private:
  /// Finds who writes each slot, where jumps land, and whether the pattern of faces is fixed.
  void survey() {
    bool several = false;
    for (const Instruction& step : code_) {
      if (step.op == Op::store || step.op == Op::next) ++writers_[step.a];
      if (step.op == Op::take) ++faces_;
      several = several || (step.op == Op::take && step.c != static_cast<int>(dsl::syntax::Quantity::one));
      if (step.op == Op::finish) fixed_ = !several && !observed_;
      if (step.op < Op::jump) continue;
      const std::uint32_t target = shortcut(step).value_or(step.b);
      if (target != Step::kFail) landings_[target] = true;
    }
  }

  /// Where an `and` or an `or` that is decided by its left side leads, if only conditions look at its value.
  [[nodiscard]] std::optional<std::uint32_t> shortcut(const Instruction& step) const {
    if (observed_ || (step.op != Op::and_then && step.op != Op::or_else)) return std::nullopt;
    bool holds = step.op == Op::or_else;
    for (std::uint32_t at = step.b;;) {
      const Instruction& user = code_[at];
      switch (user.op) {
        case Op::invert: holds = !holds, ++at; break;
        case Op::require: return holds ? at + 1 : Step::kFail;
        case Op::branch: return holds ? at + 1 : user.b;
        case Op::and_then:
        case Op::or_else:
          if (holds != (user.op == Op::or_else)) return at + 1;
          at = user.b;
          break;
        default: return std::nullopt;
      }
    }
  }

  void translate(const Instruction& step) {
    switch (step.op) {
      case Op::guide: return guide(step);
      case Op::take:
        if (!fixed_) return put({.act = Act::take, .source = at_});
        slots_[step.a] = {Form::run, {}, taken_++, 1};
        return;
      case Op::finish:
        if (!fixed_) put({Act::finish});
        return;
      case Op::each: return put({.act = Act::each, .to = step.a, .a = pop_value()});
      case Op::distinct:
        return put({.act = Act::distinct, .a = slots_[step.a].place, .b = slots_[step.b].place});
      case Op::require: return leave_unless(true, Step::kFail);
      case Op::accept: return put({Act::accept});
      case Op::constant: return push_constant(step.a);
      case Op::load: return stack_.push_back(slots_[step.a]);
      case Op::store: return store(step.a);
      case Op::call: return call(step);
      case Op::branch: return leave_unless(true, step.b);
      case Op::and_then:
      case Op::or_else:
        if (const auto target = shortcut(step)) return leave_unless(step.op == Op::and_then, *target);
        flush();
        return put({.act = Act::test_top, .wanted = step.op == Op::or_else, .to = step.b});
      case Op::jump: return flush(), put({.act = Act::jump, .to = step.b});
      case Op::next: return flush(), put({.act = Act::next, .to = step.b, .source = step.a});
      case Op::invert: return on_numbers({Act::invert}, 1);
      case Op::scan: return compute(0, Form::value);
      case Op::wrap: return wrap(step.a);
      case Op::collect: {
        const Place count = pop_value();
        flush();
        return produce({.act = Act::compute, .a = count, .source = at_}, Form::value);
      }
      case Op::has_type:
      case Op::known:
      case Op::absolute:
      case Op::root:
      case Op::size: return compute(1, Form::number);
      case Op::parameter:
      case Op::to_text:
      case Op::admit:
      case Op::chains:
      case Op::unique:
      case Op::sort: return compute(1, Form::value);
      case Op::negate: return need(1), compute(1, stack_.back().numeric() ? Form::number : Form::value);
      case Op::join:
      case Op::item: return compute(2, Form::value);
      case Op::round: return compute(2, Form::number);
      case Op::minimum: return on_numbers({Act::minimum}, 2);
      case Op::maximum: return on_numbers({Act::maximum}, 2);
      case Op::add: return arithmetic(Act::add);
      case Op::subtract: return arithmetic(Act::subtract);
      case Op::scale:
      case Op::multiply: return arithmetic(Act::multiply);
      case Op::divide: return arithmetic(Act::divide);
      default: return comparison(step);
    }
  }

  void guide(const Instruction& step) {
    constexpr dsl::FaceMask none = surface_mask(dsl::Side::external, dsl::Surface::none) |
                                   surface_mask(dsl::Side::internal, dsl::Surface::none);
    if (!fixed_ || (program_.masks[step.b] & none) != 0) return put({.act = Act::guide, .source = at_});
    slots_[step.a] = {Form::run, {}, step.c == 0 ? -1 : faces_, 1};
  }

  void push_constant(std::uint32_t number) {
    const bool numeric = program_.constants[number].is_plain();
    stack_.push_back({numeric ? Form::number : Form::value,
                      Place::at(Place::constants, static_cast<std::ptrdiff_t>(number * sizeof(Value)))});
  }

  /// A slot that is written in one place only stands for what is written, unless that may change first.
  void store(std::uint32_t slot) {
    need(1);
    for (std::size_t depth = 0; depth + 1 < stack_.size(); ++depth) {
      if (stack_[depth].is_value() && stack_[depth].place == register_at(slot)) hold(depth);
    }
    const bool once = writers_[slot] == 1 && !observed_;
    const Operand operand = stack_.back();
    if (once && is_steady(operand)) {
      slots_[slot] = operand;
    } else {
      Step* maker = maker_of_top();
      maker != nullptr ? void(maker->to = slot) : move(operand, slot);
      if (once && operand.numeric()) slots_[slot].form = Form::number;
    }
    stack_.pop_back();
    if (observed_) put({.act = Act::pin, .to = slot});
  }

  [[nodiscard]] bool is_steady(const Operand& operand) const {
    if (!operand.is_value() || operand.place.base() != Place::registers) return true;
    const auto number = static_cast<std::size_t>(operand.place.offset()) / sizeof(Value);
    return number < writers_.size() && writers_[number] <= 1;
  }

  void call(const Instruction& step) {
    need(step.b);
    if (fixed_ && step.a == facts_.bundle) return stack_.push_back({Form::run, {}, 0, faces_});
    if (step.a < facts_.columns.size() && stack_.back().form == Form::run && stack_.back().count == 1) {
      const std::ptrdiff_t row = stack_.back().first * std::ptrdiff_t{sizeof(Row)};
      const auto within = static_cast<std::ptrdiff_t>(
          offsetof(Row, columns) + static_cast<std::size_t>(facts_.columns[step.a]) * sizeof(double));
      stack_.back() = {Form::reading, Place::at(Place::rows, row + within)};
      return;
    }
    const std::size_t first = stack_.size() - step.b;
    for (std::size_t depth = first; depth < stack_.size(); ++depth) {
      if (step.b > 1 || !stack_[depth].is_value()) hold(depth);
    }
    const Place arguments = step.b == 0 ? Place{} : stack_[first].place;
    stack_.resize(first);
    const bool numeric = is_number(facts_.signatures[step.a].result);
    produce({.act = numeric ? Act::measure : Act::call,
             .wanted = step.c != 0,
             .a = arguments,
             .b = {static_cast<std::int32_t>(step.b)},
             .source = step.a},
            numeric ? Form::number : Form::value);
  }

  /// The bytecode has one instruction for numbers and vectors.
  void arithmetic(Act act) {
    need(2);
    if (stack_.back().numeric() && stack_[stack_.size() - 2].numeric()) return on_numbers({act}, 2);
    compute(2, Form::value);
  }

  void comparison(const Instruction& step) {
    const auto kind = static_cast<Tolerance>(step.a);
    if (kind != Tolerance::number && kind != Tolerance::length && kind != Tolerance::angle)
      return compute(2, Form::number);
    on_numbers({.act = Act::order, .orders = orders_of(step.op), .tolerance = kind}, 2);
  }

  void on_numbers(Step step, std::size_t count) {
    need(count);
    if (count == 2) step.b = pop_number();
    step.a = pop_number();
    produce(step, Form::number);
  }

  void compute(std::size_t count, Form result) {
    need(count);
    Step step{.act = Act::compute, .source = at_};
    if (count == 2) step.b = pop_value();
    if (count >= 1) step.a = pop_value();
    produce(step, result);
  }

  void wrap(std::size_t below) {
    need(below + 1);
    const std::size_t depth = stack_.size() - 1 - below;
    if (!stack_[depth].is_value()) hold(depth);
    put({.act = Act::compute, .to = temporary(depth), .a = stack_[depth].place, .source = at_});
    stack_[depth] = {Form::value, register_at(temporary(depth))};
  }

  /// Pops a condition. A `not` or a comparison that has just given it becomes part of the test.
  void leave_unless(bool wanted, std::uint32_t target) {
    need(1);
    Step test{.act = Act::test, .wanted = wanted, .to = target};
    const Step* maker = maker_of_top();
    if (maker != nullptr && maker->act == Act::invert) {
      stack_.back().place = maker->a;
      stack_.back().form = maker->a.base() == Place::rows ? Form::reading : Form::number;
      routine_.steps.pop_back();
      return leave_unless(!wanted, target);
    }
    if (maker != nullptr && maker->act == Act::order) {
      test = {Act::test_order, wanted, maker->orders, maker->tolerance, target, maker->a, maker->b};
      routine_.steps.pop_back();
      stack_.pop_back();
    } else {
      test.a = pop_number();
    }
    flush();
    put(test);
  }

  /// The last step, if all that it does is to make the top operand.
  Step* maker_of_top() {
    if (routine_.steps.size() <= settled_) return nullptr;
    Step& last = routine_.steps.back();
    const bool makes = last.act >= Act::copy && last.act <= Act::compute && last.act != Act::push;
    const std::uint32_t own = temporary(stack_.size() - 1);
    return makes && last.to == own && stack_.back().place == register_at(own) ? &last : nullptr;
  }

  void produce(Step step, Form form) {
    step.to = temporary(stack_.size());
    put(step);
    stack_.push_back({form, register_at(step.to)});
  }

  /// Makes sure of this many operands, by taking what is missing from the machine's stack.
  void need(std::size_t count) {
    if (stack_.size() >= count) return;
    const std::size_t missing = count - stack_.size();
    stack_.insert(stack_.begin(), missing, {});
    for (std::size_t depth = count; depth-- > missing;) {
      if (stack_[depth].place == register_at(temporary(depth - missing))) hold(depth);
    }
    for (std::size_t depth = missing; depth-- > 0;) {
      put({.act = Act::pop, .to = temporary(depth)});
      stack_[depth].place = register_at(temporary(depth));
    }
  }

  void flush() {
    for (std::size_t depth = 0; depth < stack_.size(); ++depth) {
      if (!stack_[depth].is_value()) hold(depth);
      put({.act = Act::push, .a = stack_[depth].place});
    }
    stack_.clear();
  }

  Place pop_value() {
    need(1);
    if (!stack_.back().is_value()) hold(stack_.size() - 1);
    return pop_number();
  }

  Place pop_number() {
    if (stack_.back().form == Form::run) hold(stack_.size() - 1);
    const Place place = stack_.back().place;
    stack_.pop_back();
    return place;
  }

  /// Puts an operand in its own temporary.
  void hold(std::size_t depth) {
    Operand& operand = stack_[depth];
    const std::uint32_t own = temporary(depth);
    if (operand.place == register_at(own)) return;
    move(operand, own);
    operand = {operand.numeric() ? Form::number : Form::value, register_at(own)};
  }

  void move(const Operand& operand, std::uint32_t to) {
    if (operand.form == Form::run)
      return put({.act = Act::segment, .to = to, .a = {operand.first}, .b = {operand.count}});
    put({.act = operand.numeric() ? Act::widen : Act::copy, .to = to, .a = operand.place});
  }

  std::uint32_t temporary(std::size_t depth) {
    const auto number = static_cast<std::uint32_t>(program_.slots + 1 + depth);
    routine_.registers = std::max(routine_.registers, number + 1);
    return number;
  }

  void put(const Step& step) { routine_.steps.push_back(step); }

  void list_results() {
    routine_.results.reserve(program_.variables.size());
    for (const dsl::Variable& variable : program_.variables) {
      const Operand& operand = slots_[variable.slot];
      if (operand.form == Form::run) {
        routine_.results.push_back({register_at(routine_.bundle_register),
                                    static_cast<std::uint32_t>(operand.count),
                                    static_cast<double>(operand.first)});
        continue;
      }
      if (!is_number(variable.type) && operand.is_value())
        routine_.copies.push_back({static_cast<std::uint32_t>(routine_.results.size()), operand.place});
      routine_.results.push_back({operand.place});
    }
  }

  const dsl::Program& program_;
  std::span<const Instruction> code_;
  const FactTable& facts_;
  bool observed_, fixed_ = false;
  std::int32_t faces_ = 0, taken_ = 0;
  std::vector<std::uint32_t> writers_;  ///< For each slot; a line that binds it does not count.
  std::vector<bool> landings_;
  std::vector<std::uint32_t> starts_;  ///< Each instruction's first step.

  Routine routine_;
  std::uint32_t at_ = 0;
  std::size_t settled_ = 0;  ///< A jump lands after this many steps, so they stay as they are.
  std::vector<Operand> stack_, slots_;
};

}  // namespace

Routine translate(const dsl::Program& program, const FactTable& facts, bool observed) {
  return Translator(program, facts, observed).run();
}

}  // namespace swarf::infer
