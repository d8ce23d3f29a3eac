// Finds points of a plane that are evenly spaced round a circle, along an arc or a line, or on a
// rectangular lattice.
//
// Each point tries the steps to its few nearest neighbours, and a figure once found is not sought again from
// its other points. Points are tried from the outside in, so the result does not depend on the pose.
#pragma once

#include <optional>
#include <vector>

#include "brep/vector.hpp"

namespace swarf::brep {

/// Indices of points, in order: round a circle, along an arc or a row, or row by row with the longer way
/// first.
using Figure = std::vector<std::size_t>;

/// Figures may overlap. A circle or a row has at least three points, and a grid two each way. An arc is
/// larger than any other kind of figure that has one of its points.
struct Arrangement {
  std::vector<Figure> circles, rows, grids, arcs;
};

/// Any two equal steps lie on some arc, so an arc has at least four points, or three if it is about `centre`.
Arrangement arrangement_of(const std::vector<Vec2>& points, double slack,
                           std::optional<Vec2> centre = std::nullopt);

}  // namespace swarf::brep
