// The half section of a shape of revolution, as a turner would draw it.
#pragma once

#include <cstdint>
#include <vector>

#include "brep/body.hpp"

namespace swarf::turning {

/// `x` is the radius and `z` runs along the axis.
struct Point {
  double x = 0, z = 0;
};

enum class CurveKind : std::uint8_t { line, arc, spline };

/// One face of the profile: all the file's faces that sweep the same stretch of one curve.
/// A line square to the axis has exactly equal z at both ends, and one along it exactly equal x.
struct Segment {
  std::vector<brep::FaceId> faces;
  CurveKind curve = CurveKind::line;
  Point start, end;
  Point centre;                 ///< Of an arc; exactly x = 0 on a sphere.
  double radius = 0;            ///< Of an arc.
  bool clockwise = false;       ///< Of an arc, seen with z to the right and x up.
  std::vector<Point> points;    ///< Of a spline, from start to end.
  double sweep = 2 * brep::pi;  ///< How far round the axis the faces reach; less where cuts interrupt them.
};

enum class ShapeKind : std::uint8_t { external, through, front, back, closed_void };

/// A profile from front to back. With z to the right and x up, the material is on the left of an
/// external one and on the right of the others.
struct Shape {
  ShapeKind kind = ShapeKind::external;
  brep::Axis axis;    ///< In the body's coordinates, with its origin at the profile's z = 0.
  brep::Vec2 centre;  ///< Where the axis crosses the turning frame's XY plane.
  std::vector<Segment> profile;
};

}  // namespace swarf::turning
