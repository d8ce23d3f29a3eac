// Evaluation of curves, and its inverse.
#include "brep/curve.hpp"

#include "brep/nearest.hpp"
#include "brep/overloaded.hpp"

namespace swarf::brep {
namespace {

CurvePoint on_ellipse(const Frame& frame, double radius_x, double radius_y, double t) {
  const double c = std::cos(t);
  const double s = std::sin(t);
  return {frame.origin + frame.x * (radius_x * c) + frame.y * (radius_y * s),
          frame.y * (radius_y * c) - frame.x * (radius_x * s)};
}

}  // namespace

CurvePoint evaluate(const Curve& curve, double t) {
  return match(
      curve,
      [t](const Line& line) {
        return CurvePoint{line.origin + line.direction * t, line.direction};
      },
      [t](const Circle& circle) { return on_ellipse(circle.frame, circle.radius, circle.radius, t); },
      [t](const Ellipse& ellipse) {
        return on_ellipse(ellipse.frame, ellipse.radius_x, ellipse.radius_y, t);
      },
      [t](const SplineCurve& spline) { return evaluate(*spline.nurbs, t); });
}

Vec3 point_at(const Curve& curve, double t) {
  const auto* spline = std::get_if<SplineCurve>(&curve);
  return spline != nullptr ? point_at(*spline->nurbs, t) : evaluate(curve, t).point;
}

Vec3 tangent_at(const Curve& curve, double t) {
  const CurvePoint at = evaluate(curve, t);
  if (length(at.derivative) > tolerance::same_point) return unit(at.derivative);
  // Repeated poles stop a spline for an instant; a short chord still shows its way.
  const Interval range = range_of(curve);
  const double step = range.size() * tolerance::angle;
  return t < range.middle() ? unit(point_at(curve, t + step) - at.point)
                            : unit(at.point - point_at(curve, t - step));
}

Interval range_of(const Curve& curve) {
  if (std::holds_alternative<Line>(curve)) return {-infinity, infinity};
  if (const auto* spline = std::get_if<SplineCurve>(&curve)) return spline->nurbs->knots.range();
  return {0, 2 * pi};
}

bool is_closed(const Curve& curve) {
  if (const auto* spline = std::get_if<SplineCurve>(&curve)) return spline->nurbs->knots.closed;
  return !std::holds_alternative<Line>(curve);
}

std::vector<double> probes_of(const Curve& curve) {
  if (std::holds_alternative<Line>(curve)) return {0};
  if (const auto* spline = std::get_if<SplineCurve>(&curve)) {
    const Knots& knots = spline->nurbs->knots;
    return knots.probes(knots.range(), knots.degree + 1);
  }
  constexpr int count = 16;
  std::vector<double> probes(count);
  for (int i = 0; i < count; ++i) probes[i] = 2 * pi * i / count;
  return probes;
}

double parameter_of(const Curve& curve, Vec3 point) {
  if (const auto* line = std::get_if<Line>(&curve)) return dot(point - line->origin, line->direction);
  if (const auto* circle = std::get_if<Circle>(&curve)) {
    const Vec3 local = circle->frame.to_local(point);
    const double angle = std::atan2(local.y, local.x);
    return angle < -tolerance::tiny ? angle + 2 * pi : std::max(angle, 0.0);
  }
  return nearest_parameter(curve, point, [](const CurvePoint& at) { return at; });
}

}  // namespace swarf::brep
