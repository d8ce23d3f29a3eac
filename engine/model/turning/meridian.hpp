// The curve that a surface of revolution leaves in the half plane of radius and z.
#pragma once

#include <vector>

#include "model/turning/profile.hpp"

namespace swarf::turning {

constexpr Point operator+(Point a, Point b) { return {a.x + b.x, a.z + b.z}; }
constexpr Point operator-(Point a, Point b) { return {a.x - b.x, a.z - b.z}; }
constexpr Point operator*(Point a, double s) { return {a.x * s, a.z * s}; }
constexpr double dot(Point a, Point b) { return a.x * b.x + a.z * b.z; }
inline double distance(Point a, Point b) { return std::sqrt(dot(a - b, a - b)); }

/// The radius and height of a point given in a frame's own coordinates.
inline Point spun(brep::Vec3 local) { return {std::sqrt(local.x * local.x + local.y * local.y), local.z}; }

/// Its parameter is a length, and runs with the material on the left.
struct Meridian {
  CurveKind kind = CurveKind::line;
  Point origin;                 ///< A line's point beside the face, an arc's centre or a spline's middle.
  Point direction;              ///< Of a line.
  double radius = 0;            ///< Of an arc; negative where it runs clockwise.
  std::vector<Point> trace;     ///< Of a spline.
  std::vector<double> lengths;  ///< The parameter of each point of `trace`.
  /// The part with no negative radius. A finite end is a pole, on the axis.
  brep::Interval domain{-brep::infinity, brep::infinity};
  double period = 0;  ///< Of a closed curve; otherwise 0.

  [[nodiscard]] Point at(double parameter) const;
  /// The unit normal that leaves the material.
  [[nodiscard]] Point normal_at(double parameter) const;
  /// The parameter of the nearest point; on a closed curve, the one nearest to `near`.
  [[nodiscard]] double parameter_of(Point point, double near = 0) const;
  [[nodiscard]] double unwrapped(double parameter, double near) const;

  /// Whether it is a line square to the axis.
  [[nodiscard]] bool flat() const { return kind == CurveKind::line && direction.z == 0; }
  /// Whether it is a line along the axis.
  [[nodiscard]] bool straight() const { return kind == CurveKind::line && direction.x == 0; }
};

/// The face must revolve about the frame's z.
Meridian meridian_of(const brep::Body& body, brep::FaceId face, const brep::Frame& frame);

/// Equal for meridians that are the same.
double sort_key(const Meridian& meridian);

/// Whether two meridians are one curve, with the material on the same side.
bool same_curve(const Meridian& a, const Meridian& b, double slack);

}  // namespace swarf::turning
