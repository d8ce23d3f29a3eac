// Sorts a body's round faces by the axis that they revolve about.
#pragma once

#include <vector>

#include "brep/body.hpp"

namespace swarf::turning {

struct AxisGroup {
  brep::Frame frame;  ///< Its origin is the axis's point nearest to the middle of the body.
  std::vector<brep::FaceId> faces;
};

/// A sphere revolves about any diameter, so it joins the groups that its neighbours suggest. Planes join
/// none.
std::vector<AxisGroup> group_by_axis(const brep::Body& body);

bool parallel(brep::Vec3 a, brep::Vec3 b);

/// Whether the face is a plane square to `direction`.
bool square_to(const brep::Face& face, brep::Vec3 direction);

}  // namespace swarf::turning
