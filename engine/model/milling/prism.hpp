// Convex prisms: the volumes that rebuilt features remove.
#pragma once

#include <span>
#include <vector>

#include "brep/vector.hpp"

namespace swarf::graph {

using brep::Vec2;

/// The points with `dot(out, point) <= offset`.
struct HalfPlane {
  Vec2 out;
  double offset = 0;
  double radius = 0;  ///< Where it is a chord that stands for part of an arc.
  double sag = 0;     ///< How far that arc bulges beyond it.
  Vec2 centre;        ///< Of that arc.

  [[nodiscard]] double excess(Vec2 point) const { return dot(out, point) - offset; }
};

struct Corner {
  Vec2 point;
  int side = -1;  ///< The bound along which the outline leaves it; -1 for the rectangle that it was cut from.
};

struct Prism {
  Prism() = default;
  /// What the bounds, each moved out by `grow`, leave of the box's section. It spans the box's z.
  Prism(std::vector<HalfPlane> sides, const brep::Box& within, double grow);

  std::vector<HalfPlane> bounds;
  std::vector<Corner> outline;  ///< Counterclockwise; empty if nothing is left.
  brep::Box box;

  [[nodiscard]] bool empty() const { return outline.size() < 3 || box.z.size() <= 0; }
  /// Whether the point is within `slack` of it, arcs included.
  [[nodiscard]] bool holds(brep::Vec3 point, double slack) const;
  /// Whether some stretch of the segment is inside.
  [[nodiscard]] bool crosses(brep::Vec3 from, brep::Vec3 to) const;
  /// Of the section, with its arcs.
  [[nodiscard]] double area() const;
  [[nodiscard]] brep::Interval extent(brep::Vec3 direction) const;
};

inline Vec2 flat(brep::Vec3 point) { return {point.x, point.y}; }
inline Vec2 heading(double angle) { return {std::cos(angle), std::sin(angle)}; }
inline double angle_of(Vec2 direction) { return std::atan2(direction.y, direction.x); }

/// An angle as a counterclockwise turn, from 0 up to a full one.
inline double turn(double angle) { return angle - 2 * brep::pi * std::floor(angle / (2 * brep::pi)); }

/// Appends the chords of an arc that runs counterclockwise from `from`.
void add_chords(std::vector<HalfPlane>& bounds, Vec2 centre, double radius, double from, double sweep);

}  // namespace swarf::graph
