// Finds arrows in space that are copies of one another, turned about an axis or mirrored in a plane.
// An arrow is a point and a direction, such as the mouth of a hole and the way in. Both searches sort the
// arrows once for each axis or plane, and there are few of those.
#pragma once

#include <optional>
#include <vector>

#include "brep/arrangement.hpp"

namespace swarf::brep {

/// Three or more arrows evenly round a whole circle, each aimed at its axis or away from it. They are square
/// to that axis, unless it runs along `known_axis`.
std::vector<Figure> fans_of(const std::vector<Axis>& arrows, std::optional<Vec3> known_axis, double slack);

/// Arrows that go the same way, each followed by its image in one of the planes, which are given by a point
/// and the normal. An arrow is in one figure at most: the plane with more images has it, then that with wider
/// pairs.
std::vector<Figure> reflections_of(const std::vector<Axis>& arrows, const std::vector<Axis>& planes,
                                   double slack);

}  // namespace swarf::brep
