#include "infer/machine.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "infer/host_facts.hpp"
#include "infer/values.hpp"
#include "swarf/error.hpp"
#include "swarf/named_limits.hpp"

namespace swarf::infer {
namespace {

using dsl::Instruction;
using dsl::Op;
using dsl::Value;
using dsl::syntax::Quantity;

/// Keeps the first of each face or feature, and returns how many that leaves.
std::size_t drop_repeats(std::span<Value> items) {
  std::vector<bool> seen;
  std::size_t kept = 0;
  for (const Value& item : items) {
    if (!item.known()) continue;
    if (item.index() >= seen.size()) seen.resize(2 * item.index() + 64);
    if (seen[item.index()]) continue;
    seen[item.index()] = true;
    items[kept++] = item;
  }
  return kept;
}

}  // namespace

Machine::Machine(const dsl::RuleBook& book, const FactTable& facts, Scene& scene)
    : budget(scene.watch.limits.search_steps), book_(book), facts_(facts), context_{scene} {}

std::optional<Match> Machine::match(const dsl::Rule& rule, const Bundle& bundle, bool mirrored) {
  start(rule);
  context_.outline = &context_.scene.outline(bundle.shape, mirrored);
  context_.bundle = bundle;
  if (mirrored) context_.bundle.first = context_.outline->segments.size() - bundle.first - bundle.count;
  if (!run(0, context_.bundle.first)) return std::nullopt;
  Match& match = found_.back();
  match.bundle = bundle;
  match.mirrored = mirrored;
  match.faces = context_.scene.faces_of(bundle);
  return std::move(match);
}

std::vector<Match> Machine::search(const dsl::Rule& rule) {
  context_.scene.watch.check();
  start(rule);
  context_.outline = nullptr;
  run(0, 0);
  return std::move(found_);
}

inline void Machine::start(const dsl::Rule& rule) {
  rule_ = &rule;
  steps_ = 0;
  stack_.clear();
  found_.clear();
  context_.lists.release({});
  if (slots_.size() < rule.program->slots) slots_.resize(rule.program->slots);
}

inline void Machine::count_step() {
  if (--until_watch_ == 0) context_.scene.watch.check();
  if (++steps_ > budget) give_up();
}

void Machine::give_up() const {
  throw Error(fmt::format(
      "{}: the rule `{}` was stopped after {} search steps{}, or tie the rule's faces together more closely",
      rule_->place(), rule_->type, budget, limit_advice("search_steps")));
}

bool Machine::run(std::uint32_t at, std::size_t cursor) {
  const dsl::Program& program = *rule_->program;
  const Instruction* const code = program.code.data();
  Value* const slots = slots_.data();
  const Measure* const measures = facts_.measures.data();
  const std::size_t built_in = facts_.measures.size();
  const bool watched = observer != nullptr;
  for (;; ++at) {
    if (watched) observer->before(at, stack_.all(), slots_);
    const Instruction& step = code[at];
    switch (step.op) {
      case Op::guide:
        if (!bind_guide(step)) return false;
        break;
      case Op::take:
        if (static_cast<Quantity>(step.c) != Quantity::one) return take_several(at, cursor);
        if (cursor == context_.bundle.first + context_.bundle.count) return false;
        if ((context_.outline->segments[cursor].type & program.masks[step.b]) == 0) return false;
        slots_[step.a] = {static_cast<double>(cursor++), 1};
        break;
      case Op::finish:
        if (cursor != context_.bundle.first + context_.bundle.count) return false;
        break;
      case Op::each: return bind_each(at, cursor);
      case Op::distinct:
        if (slots_[step.a].x == slots_[step.b].x) return false;
        break;
      case Op::require:
        if (!pop().holds()) return false;
        break;
      case Op::accept: return accept();
      case Op::constant: stack_.push(program.constants[step.a]); break;
      case Op::load:
        if (const Instruction& next = code[at + 1];
            !watched && next.op == Op::call && next.b == 1 && next.a < built_in && slots[step.a].known()) {
          // The commonest pair of instructions, a measurement of one thing, in one step.
          stack_.push(measures[next.a](context_, &slots[step.a]));
          ++at;
        } else {
          stack_.push(slots[step.a]);
        }
        break;
      case Op::store:
        slots[step.a] = pop();
        if (watched && pinned(step.a) != nullptr) slots[step.a] = *pinned(step.a);
        break;
      case Op::call: call(step); break;
      case Op::has_type: stack_.top() = Value::truth(has_type(stack_.top(), step)); break;
      case Op::parameter:
        if (stack_.top().known())
          stack_.top() = context_.scene.features[stack_.top().index()].parameter(step.a);
        break;
      case Op::known: stack_.top() = Value::truth(stack_.top().known()); break;
      case Op::to_text:
        if (stack_.top().known()) stack_.top() = text(to_text(stack_.top(), program.types[step.a]));
        break;
      case Op::scan:
      case Op::admit:
      case Op::chains: find_candidates(step); break;
      case Op::invert: stack_.top() = Value::truth(!stack_.top().holds()); break;
      case Op::negate: stack_.top() = value_of(-vector_of(stack_.top())); break;
      case Op::absolute: stack_.top().x = std::abs(stack_.top().x); break;
      case Op::root: stack_.top().x = std::sqrt(stack_.top().x); break;
      case Op::wrap:
      case Op::collect:
      case Op::size:
      case Op::item:
      case Op::unique:
      case Op::sort: work_on_list(step); break;
      case Op::jump: at = step.b - 1; break;
      case Op::branch:
        if (!pop().holds()) at = step.b - 1;
        break;
      case Op::and_then:
      case Op::or_else:
        if (stack_.top().holds() == (step.op == Op::or_else)) {
          at = step.b - 1;
        } else {
          stack_.drop(1);
        }
        break;
      case Op::next:
        if (const auto rest = slots_[step.a].list(); rest.empty()) {
          at = step.b - 1;
        } else {
          count_step();
          slots_[step.a + 1] = rest.front();
          slots_[step.a] = Value::of(rest.subspan(1));
        }
        break;
      default: calculate(step); break;
    }
  }
}

bool Machine::bind_guide(const Instruction& step) {
  const Bundle& bundle = context_.bundle;
  const auto position = static_cast<std::ptrdiff_t>(bundle.first) +
                        (step.c == 0 ? -1 : static_cast<std::ptrdiff_t>(bundle.count));
  const bool exists = position >= 0 && position < std::ssize(context_.outline->segments);
  slots_[step.a] = exists ? Value{static_cast<double>(position), 1} : Value::missing();
  return (context_.outline->type_at(position) & rule_->program->masks[step.b]) != 0;
}

/// An optional or repeated face takes as many segments as it can, and gives them back one by one.
bool Machine::take_several(std::uint32_t at, std::size_t cursor) {
  const Instruction& step = rule_->program->code[at];
  const auto quantity = static_cast<Quantity>(step.c);
  const std::size_t left = context_.bundle.first + context_.bundle.count - cursor;
  const std::size_t most = quantity == Quantity::optional ? std::min<std::size_t>(left, 1) : left;
  std::size_t count = 0;
  while (count < most &&
         (context_.outline->segments[cursor + count].type & rule_->program->masks[step.b]) != 0)
    ++count;
  const Arena::Mark mark = context_.lists.mark();
  for (++count; count-- > (quantity == Quantity::repeated ? 1 : 0);) {
    count_step();
    slots_[step.a] = {static_cast<double>(cursor), static_cast<double>(count)};
    if (run(at + 1, cursor + count)) return true;
    context_.lists.release(mark);
  }
  return false;
}

bool Machine::bind_each(std::uint32_t at, std::size_t cursor) {
  const Instruction& step = rule_->program->code[at];
  auto items = pop().list();
  if (const Value* only = pinned(step.a)) items = {only, 1};
  const Arena::Mark mark = context_.lists.mark();
  for (const Value& item : items) {
    count_step();
    slots_[step.a] = item;
    if (run(at + 1, cursor)) return true;
    context_.lists.release(mark);
  }
  return false;
}

bool Machine::accept() {
  Match& match = found_.emplace_back();
  match.rule = rule_;
  match.values.resize(rule_->program->variables.size());
  Value* value = match.values.data();
  for (const dsl::Variable& variable : rule_->program->variables)
    *value++ = variable.type.depth == 0 ? slots_[variable.slot] : keep(slots_[variable.slot], variable.type);
  return rule_->kind == dsl::RuleKind::profile;
}

/// Copies a list out of the search's own memory.
Value Machine::keep(const Value& value, dsl::Type type) {
  if (type.depth == 0 || !value.known()) return value;
  const auto copy = context_.scene.kept.allocate(value.index());
  std::ranges::transform(value.list(), copy.begin(),
                         [&](const Value& item) { return keep(item, type.item()); });
  Value kept = value;
  kept.items = copy.data();
  return kept;
}

Value Machine::text(std::string words) {
  return Value::of(context_.scene.texts.emplace_back(std::move(words)));
}

[[gnu::always_inline]] inline void Machine::call(const Instruction& step) {
  const std::span arguments = stack_.last(step.b);
  Value result = step.c != 0 ? Value::truth(false) : Value::missing();
  if (std::ranges::all_of(arguments, &Value::known))
    result = step.a < facts_.measures.size() ? facts_.measures[step.a](context_, arguments.data())
                                             : ask_host(facts_, step.a, context_, arguments.data());
  stack_.drop(step.b);
  stack_.push(result);
}

bool Machine::has_type(const Value& value, const Instruction& step) const {
  if (static_cast<dsl::Kind>(step.b) == dsl::Kind::feature) {
    return value.known() && selects(book_.selectors[step.a], *context_.scene.features[value.index()].rule);
  }
  const dsl::FaceMask mask = rule_->program->masks[step.a];
  if (static_cast<dsl::Kind>(step.b) == dsl::Kind::face)
    return value.known() && (context_.scene.faces().type(node_of(value)) & mask) != 0;
  const Outline* outline = context_.scene.outline_of(value, context_.outline);
  if (outline == nullptr) return false;
  if (!value.known() || value.y == 0) return (outline->type_at(-1) & mask) != 0;
  return (outline->run(value.index(), static_cast<std::size_t>(value.y)).type & ~mask) == 0;
}

void Machine::find_candidates(const Instruction& step) {
  Scene& scene = context_.scene;
  const dsl::Program& program = *rule_->program;
  const bool faces = static_cast<dsl::Kind>(step.b) == dsl::Kind::face;
  candidates_.clear();
  if (step.op == Op::chains) {
    scene.faces().find_chains(program.chains[step.a], program.masks[step.b], pop(), candidates_);
  } else if (step.op == Op::admit) {
    for (const Value& item : pop().list()) {
      if (!has_type(item, step)) continue;
      const bool free =
          faces ? scene.faces().claimable(node_of(item)) : !scene.features[item.index()].absorbed;
      if (free || step.c == 0) candidates_.push_back(item);
    }
  } else if (faces) {
    return stack_.push(scene.faces().faces(program.masks[step.a]));
  } else {
    for (std::size_t feature = 0; feature < scene.features.size(); ++feature)
      candidates_.push_back(Value::whole(feature));
  }
  stack_.push(context_.lists.list(candidates_));
}

[[gnu::always_inline]] inline void Machine::calculate(const Instruction& step) {
  const Value b = pop();
  Value& a = stack_.top();
  switch (step.op) {
    case Op::join: a = a.known() && b.known() ? text(*a.text + *b.text) : Value::missing(); break;
    case Op::add: a = value_of(vector_of(a) + vector_of(b)); break;
    case Op::subtract: a = value_of(vector_of(a) - vector_of(b)); break;
    case Op::scale: a = value_of(vector_of(b) * a.x); break;
    case Op::multiply: a = value_of(vector_of(a) * b.x); break;
    case Op::divide: a = b.x == 0 ? Value::missing() : value_of(vector_of(a) / b.x); break;
    case Op::minimum: a = {b.x < a.x || !a.known() ? b.x : a.x}; break;
    case Op::maximum: a = {b.x > a.x || !a.known() ? b.x : a.x}; break;
    case Op::round: a = {std::round(a.x / b.x) * b.x}; break;
    default:
      a = Value::truth(compare(step.op, a, b, static_cast<dsl::Tolerance>(step.a), context_.scene.tolerance));
      break;
  }
}

void Machine::work_on_list(const Instruction& step) {
  Arena& lists = context_.lists;
  if (step.op == Op::wrap) {
    Value& value = stack_.last(step.a + 1U).front();
    value = lists.list({&value, value.known() ? 1U : 0U});
  } else if (step.op == Op::size) {
    stack_.top() = Value::whole(stack_.top().list().size());
  } else if (step.op == Op::item) {
    const double wanted = std::round(pop().x);
    const auto items = stack_.top().list();
    const double position = wanted < 0 ? wanted + static_cast<double>(items.size()) : wanted - 1;
    const bool exists = position >= 0 && position < static_cast<double>(items.size());
    stack_.top() = exists ? items[static_cast<std::size_t>(position)] : Value::missing();
  } else if (step.op == Op::unique) {
    const auto copy = lists.allocate(stack_.top().list().size());
    std::ranges::copy(stack_.top().list(), copy.begin());
    stack_.top() = Value::of(copy.first(drop_repeats(copy)));
  } else if (step.op == Op::sort) {
    const auto pairs = stack_.top().list();
    std::vector<std::pair<double, std::size_t>> order;
    for (std::size_t i = 0; i < pairs.size(); i += 2)
      order.emplace_back(pairs[i].known() ? pairs[i].x : brep::infinity, i + 1);
    std::ranges::sort(order);
    const auto sorted = lists.allocate(order.size());
    std::ranges::transform(order, sorted.begin(), [&](const auto& entry) { return pairs[entry.second]; });
    stack_.top() = Value::of(sorted);
  } else {
    const std::size_t count = pop().index();
    const auto parts = stack_.last(count);
    std::size_t total = 0;
    for (const Value& part : parts) total += step.a != 0 ? part.list().size() : 1;
    steps_ += total;
    count_step();
    const auto list = lists.allocate(total);
    auto out = list.begin();
    for (const Value& part : parts)
      out = std::ranges::copy(step.a != 0 ? part.list() : std::span(&part, 1), out).out;
    stack_.drop(count);
    stack_.push(Value::of(list));
  }
}

}  // namespace swarf::infer
