// From a body's own coordinates into the plane of its section.
#pragma once

#include "brep/vector.hpp"
#include "output/drawing/geometry.hpp"
#include "swarf/report.hpp"

namespace swarf::drawing {

inline brep::Vec3 solid(const Vector& vector) { return {vector.x, vector.y, vector.z}; }

/// The turning axis, and the half plane through it that is revolved into the drawing.
struct Meridian {
  brep::Vec3 origin, along, outward;

  /// The part of a vector that is square to the axis.
  [[nodiscard]] brep::Vec3 radial(brep::Vec3 vector) const {
    return vector - along * brep::dot(vector, along);
  }
  /// A vector's shadow on this half plane.
  [[nodiscard]] Point direction(brep::Vec3 vector) const {
    return {brep::dot(vector, along), brep::dot(vector, outward)};
  }
  /// Where a point lands when it is turned about the axis into the drawing.
  [[nodiscard]] Point revolved(brep::Vec3 point) const {
    return {brep::dot(point - origin, along), brep::length(radial(point - origin))};
  }
};

}  // namespace swarf::drawing
