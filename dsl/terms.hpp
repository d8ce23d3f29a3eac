// A profile rule's conditions as terms that can be compared, read back from its bytecode.
//
// In bytecode, predicates are expanded, units converted and names gone. So two conditions that compute the
// same thing from the same faces become the same term, however they were written. A statement with a loop or
// an `if` in it is one opaque term.
#pragma once

#include <compare>
#include <map>
#include <vector>

#include "dsl/rule_book.hpp"

namespace swarf::dsl {

using TermId = std::uint32_t;

/// `take` stands for the rule's face number `detail`, `guide` for its guide before (0) or after (1), and
/// `jump` for anything opaque. `greater` and `greater_equal` are turned into `less` and `less_equal`.
struct Term {
  Op op{};
  std::uint64_t detail = 0;  ///< A fact's number, a face mask, a tolerance, or where a constant points.
  std::vector<TermId> operands;
  double number = 0;

  // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 takes the implied 0 for a pointer.
  friend auto operator<=>(const Term&, const Term&) = default;
};

/// Numbers terms, so that equal terms have equal numbers.
class Terms {
 public:
  TermId add(const Term& term);
  const Term& operator[](TermId id) const { return *terms_[id]; }

 private:
  std::map<Term, TermId> numbers_;
  std::vector<const Term*> terms_;
};

struct FaceLine {
  FaceMask mask = ~FaceMask{0};
  syntax::Quantity quantity = syntax::Quantity::one;
  Span span;

  [[nodiscard]] bool mandatory() const {
    return quantity == syntax::Quantity::one || quantity == syntax::Quantity::repeated;
  }
};

/// Something that must hold, and the clause that asks for it.
struct Requirement {
  TermId term = 0;
  Span span;
};

/// All that decides whether a profile rule matches a bundle. A guide that is left out admits everything.
struct Pattern {
  FaceLine before, after;
  std::vector<FaceLine> faces;
  std::vector<Requirement> requirements;
};

Pattern pattern_of(const Rule& rule, const Vocabulary& vocabulary, Terms& terms);

}  // namespace swarf::dsl
