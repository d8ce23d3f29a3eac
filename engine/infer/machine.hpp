// Runs matcher bytecode; dsl/bytecode.hpp describes it.
//
// The search is depth first: a statement with several ways runs the rest of the program once for each.
// A rule without optional or repeated faces therefore costs one pass over its code, and stops at the first
// condition that fails. Every choice and every turn of a loop is a step, and one run has a budget of them.
#pragma once

#include <functional>

#include "infer/facts.hpp"
#include "infer/value_stack.hpp"

namespace swarf::infer {

/// Sees every instruction before it runs; for explanations and traces.
class Observer {
 public:
  virtual ~Observer() = default;
  /// The values are valid only during the call.
  virtual void before(std::uint32_t at, std::span<const dsl::Value> stack,
                      std::span<const dsl::Value> slots) = 0;
  /// The value that a slot of a search is to take whatever the rule offers it; null to leave it free.
  [[nodiscard]] virtual const dsl::Value* pinned(std::uint32_t /*slot*/) const { return nullptr; }
};

class Machine {
 public:
  Machine(const dsl::RuleBook& book, const FactTable& facts, Scene& scene);

  /// Tries a profile rule on exactly these segments.
  std::optional<Match> match(const dsl::Rule& rule, const Bundle& bundle, bool mirrored);

  /// Every match of a graph or composite rule, with its values but not yet its faces.
  std::vector<Match> search(const dsl::Rule& rule);

  Observer* observer = nullptr;
  /// The steps that one run may take before it throws an `Error` that names the rule.
  std::size_t budget;

 private:
  using Value = dsl::Value;

  void start(const dsl::Rule& rule);
  /// Runs from `at`, with the bundle taken up to `cursor`. True if the search is to stop.
  bool run(std::uint32_t at, std::size_t cursor);
  bool take_several(std::uint32_t at, std::size_t cursor);
  bool bind_each(std::uint32_t at, std::size_t cursor);
  bool bind_guide(const dsl::Instruction& step);
  bool accept();
  void call(const dsl::Instruction& step);
  void calculate(const dsl::Instruction& step);
  void work_on_list(const dsl::Instruction& step);
  void find_candidates(const dsl::Instruction& step);
  [[nodiscard]] bool has_type(const Value& value, const dsl::Instruction& step) const;
  Value keep(const Value& value, dsl::Type type);
  Value text(std::string words);
  [[nodiscard]] const Value* pinned(std::uint32_t slot) const {
    return observer != nullptr ? observer->pinned(slot) : nullptr;
  }
  void count_step();
  [[noreturn]] void give_up() const;

  Value pop() { return stack_.pop(); }

  const dsl::RuleBook& book_;
  const FactTable& facts_;
  Context context_;
  const dsl::Rule* rule_ = nullptr;
  ValueStack stack_;
  std::vector<Value> slots_, candidates_;
  std::vector<Match> found_;
  std::size_t steps_ = 0;
  std::uint8_t until_watch_ = 0;  ///< Wraps round, so the watch is looked at every 256 steps.
};

}  // namespace swarf::infer
