// A rule's bytecode in the form that the machine runs: steps that name their operands instead of stacking
// them.
//
//     load     F1                          subtract  width, sz of segment 0, ez of segment 2
//     call     sz                          test      fail unless width < constant 0
//     load     F3                          accept
//     call     ez
//     subtract
//     store    width
//     load     width
//     constant 12 mm
//     less     length
//     require
//     accept
//
// The first registers are the program's slots. The stack is used only for what crosses a jump, such as the
// items that a loop gathers. In a profile rule with no optional or repeated face, each face lies at a fixed
// distance from the start of the bundle, so its measurements are read straight from the outline's rows.
#pragma once

#include <atomic>
#include <cstdint>
#include <memory>
#include <vector>

#include "dsl/rule_book.hpp"

namespace swarf::infer {

struct FactTable;

/// Where an operand is: an offset in bytes from one of the machine's bases, which the two low bits name.
struct Place {
  enum Base : std::uint8_t { registers, constants, rows };

  std::int32_t bits = 0;

  static constexpr Place at(Base base, std::ptrdiff_t offset) {
    return {static_cast<std::int32_t>(offset) | base};
  }
  [[nodiscard]] constexpr std::size_t base() const { return static_cast<std::size_t>(bits & 3); }
  [[nodiscard]] constexpr std::ptrdiff_t offset() const { return bits & ~3; }

  // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 misreads the generated code.
  friend auto operator<=>(Place, Place) = default;
};

/// A result goes to register `to`. `source` is the instruction that the step stands for.
enum class Act : std::uint8_t {
  fit,       ///< Fail unless the bundle has the faces of a fixed pattern.
  guide,     ///< These three do what `source` does.
  take,      ///<
  finish,    ///<
  each,      ///< Bind each item of the list a in turn.
  distinct,  ///< Fail if a and b are the same face or feature.
  accept,

  // These go to step `to`, or fail if that is `Step::kFail`.
  jump,
  test,        ///< Unless a holds, or fails to, as `wanted`.
  test_order,  ///< Unless the result of `order` is as `wanted`.
  test_top,    ///< If the top of the stack holds, or fails to, as `wanted`; else pop it.
  next,        ///< If the list in register `source` is empty; else move its first item to the register after.

  copy,     ///< The value a.
  widen,    ///< The number a.
  segment,  ///< The run of b segments that starts a after the bundle does. Both are counts, not places.
  push,
  pop,

  call,     ///< Fact `source` of the b values from a on. `wanted` is set for a condition.
  measure,  ///< The same, where the result is one number.

  // On the numbers a and b.
  add,
  subtract,
  multiply,
  divide,
  minimum,
  maximum,
  order,  ///< Whether they compare, within `tolerance`, in one of the ways in `orders`.

  invert,
  compute,  ///< Any other instruction, on the values a and b.

  observe,  ///< Tell the observer that `source` is about to run.
  pin,      ///< Let the observer overrule register `to`.
};

struct Step {
  static constexpr std::uint32_t kFail = ~std::uint32_t{0};
  static constexpr std::uint8_t kLess = 1, kEqual = 2, kGreater = 4;

  Act act{};
  bool wanted = false;
  std::uint8_t orders = 0;
  dsl::Tolerance tolerance{};
  std::uint32_t to = 0;
  Place a, b;
  std::uint32_t source = 0;

  // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 misreads the generated code.
  friend auto operator<=>(const Step&, const Step&) = default;
};

struct Routine {
  /// One of a match's values: a run of `count` at `number + offset`, which covers numbers and fixed faces
  /// alike.
  struct Result {
    Place number;
    std::uint32_t count = 0;
    double offset = -0.0;

    // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 misreads the generated code.
    friend auto operator<=>(const Result&, const Result&) = default;
  };

  /// A value that takes more than that.
  struct Copy {
    std::uint32_t variable = 0;
    Place value;

    // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 misreads the generated code.
    friend auto operator<=>(const Copy&, const Copy&) = default;
  };

  std::vector<Step> steps;
  std::vector<dsl::Value> constants;
  std::vector<Result> results;  ///< One for each of the program's variables.
  std::vector<Copy> copies;
  std::uint32_t registers = 0;
  std::uint32_t bundle_register = 0;  ///< Holds the position of the bundle's first segment.
  std::uint32_t fitted = 0;           ///< The step to start from if the face types are known to fit.
};

/// An `observed` routine runs every instruction as written, with the stack and the slots as the bytecode has
/// them.
Routine translate(const dsl::Program& program, const FactTable& facts, bool observed = false);

/// The routines of a book. Each is made on first use, since most rules of a large library never run on a
/// given part; any thread may ask. Rules that differ only in their face types share one, which keeps it in
/// the cache.
class Routines {
 public:
  Routines(const dsl::RuleBook& book, const FactTable& facts);

  [[nodiscard]] bool has(const dsl::Rule& rule) const;
  [[nodiscard]] const Routine& of(const dsl::Rule& rule) const {
    const auto number = static_cast<std::size_t>(&rule - rules_.data());
    const Routine* routine = made_[number].load(std::memory_order_acquire);
    return routine != nullptr ? *routine : make(number);
  }

 private:
  struct Store;

  const Routine& make(std::size_t number) const;

  std::span<const dsl::Rule> rules_;
  const FactTable& facts_;
  mutable std::vector<std::atomic<const Routine*>> made_;
  std::shared_ptr<Store> store_;
};

}  // namespace swarf::infer
