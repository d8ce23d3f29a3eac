// Unions of intervals on a line or round a circle.
#pragma once

#include <vector>

#include "brep/vector.hpp"

namespace swarf::turning {

inline constexpr double full_turn = 2 * brep::pi;

/// The union, in order, with gaps up to `slack` closed.
std::vector<brep::Interval> unite(std::vector<brep::Interval> pieces, double slack);

/// The stretches of a circle of length `period` that no piece covers; none if there are no pieces.
std::vector<brep::Interval> gaps_round(std::vector<brep::Interval> pieces, double period, double slack);

/// How some ranges of angle stand round an axis.
struct Cover {
  double sweep = 0;
  double widest_gap = full_turn;
  std::size_t gaps = 1;

  [[nodiscard]] bool complete() const { return gaps == 0; }
  /// Whether the ranges stand on all sides of the axis, as the end of a slot or a fillet does not.
  [[nodiscard]] bool surrounds() const;
};

Cover cover_of(std::vector<brep::Interval> angles);

}  // namespace swarf::turning
