// Whether a direction lies within an arc, without the cost of its angle.
#pragma once

#include "brep/vector.hpp"

namespace swarf::brep {

/// The sector runs counterclockwise through `sweep`, from the direction `from` to the direction `to`.
inline bool in_sector(Vec2 direction, Vec2 from, Vec2 to, double sweep) {
  const bool after_start = cross(from, direction) >= 0;
  const bool before_end = cross(direction, to) >= 0;
  // Where the two ends nearly meet, both tests can also hold, or fail, on the far side.
  if (sweep < pi / 2) return after_start && before_end && dot(direction, from) > 0;
  if (sweep <= pi) return after_start && before_end;
  return after_start || before_end || sweep >= 2 * pi || (sweep > 1.5 * pi && dot(direction, from) < 0);
}

}  // namespace swarf::brep
