// The ranges to which a profile rule's conditions hold its measurements, read back from its bytecode.
//
// `width = 3 mm`, `2 mm < F2r <= 4 mm` and `near(2 * F2sx, 20 mm, 0.1 mm)` each bound one formula, also when
// they are reached through a `let` or a predicate. A condition of any other form bounds nothing, so the
// bounds are necessary for a match, but not sufficient.
#pragma once

#include <string>
#include <unordered_map>
#include <vector>

#include "machine/vocabulary.hpp"

namespace swarf::infer {

struct Bound {
  std::uint32_t formula = 0;
  double low = 0, high = 0;  ///< Before the tolerance of the comparison is allowed for.
};

/// Numbers the formulas of rules with one pattern of faces, so that equal formulas have equal numbers.
class Formulas {
 public:
  explicit Formulas(const FactTable& facts);

  /// At most one for each formula.
  std::vector<Bound> bounds_of(const dsl::Program& program);

  [[nodiscard]] dsl::Tolerance tolerance(std::uint32_t formula) const;

  /// A program that binds the faces as `like` does, and whose one variable is the formula.
  [[nodiscard]] dsl::Program program_for(std::uint32_t formula, const dsl::Program& like) const;

 private:
  class Reader;

  /// Instructions in postfix order, with no names and with constants in place; then the tolerance.
  using Text = std::u32string;

  std::vector<bool> plain_;  ///< For each fact, whether it reads only the profile and changes nothing.
  std::unordered_map<Text, std::uint32_t> numbers_;
  std::vector<const Text*> texts_;
  Text stack_, stored_;  ///< The reader's memory, kept from rule to rule.
};

}  // namespace swarf::infer
