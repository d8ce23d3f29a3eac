// What follows from a profile rule's face types and conditions.
//
// Comparisons of the form `a - b <= c` are edges of a graph, whose shortest paths are the tightest bounds
// that follow; a negative cycle is a contradiction. Adding one costs the square of the number of terms.
// Conditions of any other form are only recognised when they recur. So every answer "yes" is sound, up to
// the width of the part's tolerance, and "no" means "not shown".
#pragma once

#include <optional>
#include <set>

#include "dsl/terms.hpp"

namespace swarf::dsl {

class Deduction {
 public:
  /// Starts with what the pattern's face types say.
  Deduction(const Pattern& pattern, Terms& terms, const Vocabulary& vocabulary);

  /// False if the condition cannot hold together with what is known.
  bool assume(TermId condition);
  [[nodiscard]] bool implies(TermId condition) const;

 private:
  /// `plus - minus + offset`; either term may be `zero_`.
  struct Difference {
    TermId plus = 0, minus = 0;
    double offset = 0;
  };

  void learn_face(TermId face, const FaceLine& line);
  void learn_join(TermId face, std::string_view end, TermId other, std::string_view other_end);
  TermId measure(std::string_view fact, TermId face);
  [[nodiscard]] const FaceLine* line_of(TermId face) const;
  [[nodiscard]] bool never_known(TermId value) const;
  [[nodiscard]] bool refuted(TermId condition) const;
  [[nodiscard]] std::optional<Difference> difference_in(const Term& comparison) const;

  std::size_t node(TermId term);
  /// Notes that `plus - minus <= most`.
  void limit(TermId plus, TermId minus, double most);
  void equate(TermId a, TermId b);
  [[nodiscard]] bool at_most(TermId plus, TermId minus, double most) const;
  [[nodiscard]] bool is_zero(const Difference& difference) const;

  const Pattern& pattern_;
  Terms& terms_;
  std::span<const Signature> facts_;
  Type run_;  ///< Of what the faces of a pattern are.
  TermId zero_;
  std::map<TermId, std::size_t> nodes_;
  std::vector<std::vector<double>> bounds_;  ///< The most that one node can exceed another by.
  std::set<TermId> assumed_, denied_;
  std::set<TermId> known_;  ///< Values that cannot be missing.
  std::vector<Difference> nonzero_;
  bool contradicted_ = false;
};

/// Whether a mask admits only faces of this surface, apart from `none`.
bool only(FaceMask mask, Surface surface);

}  // namespace swarf::dsl
