// The centre is where the normals at the ends of a span meet. A least-squares fit would give each quarter a
// centre of its own, and the four would not make one hole.
#include "brep/drawn_circle.hpp"

#include "brep/nurbs.hpp"
#include "brep/tolerance.hpp"

namespace swarf::brep {
namespace {

/// How far a curve may stray, as a share of its chord. The usual handles of 0.5523 radii stray by a fifth of
/// this, and those of 0.55 by just under it.
constexpr double greatest_stray = 1e-3;

/// A span turns by at least this much. Drawn circles have four or eight; a curve in more is a fitted one.
constexpr double least_turn_of_a_span = pi / 5;

constexpr std::size_t probes_of_a_span = 6;

bool is_plain_cubic(const Nurbs& nurbs) {
  return nurbs.knots.degree == 3 && std::ranges::all_of(nurbs.poles, [&](const Pole& pole) {
           return std::abs(pole.weight - nurbs.poles.front().weight) <= tolerance::tiny;
         });
}

/// The one vector that takes each pole of a patch's first row to the second, if it has only those two.
std::optional<Vec3> sweep_of(const NurbsPatch& patch, bool along_v) {
  if ((along_v ? patch.v : patch.u).pole_count() != 2) return std::nullopt;
  const auto step = [&](std::size_t k) {
    return along_v ? patch.pole(k, 1).point - patch.pole(k, 0).point
                   : patch.pole(1, k).point - patch.pole(0, k).point;
  };
  for (std::size_t k = 1; k < (along_v ? patch.u : patch.v).pole_count(); ++k) {
    if (distance(step(k), step(0)) > tolerance::least_length) return std::nullopt;
  }
  return unit(step(0));
}

/// The natural normal of the sweep is the section's tangent cross `sweep`.
std::optional<Recovered> swept_circle(const SplineCurve& section, Vec3 sweep) {
  const auto circle = drawn_circle(section);
  if (!circle || length(cross(circle->frame.z, sweep)) > tolerance::angle) return std::nullopt;
  return Recovered{Cylinder{circle->frame, circle->radius}, dot(circle->frame.z, sweep) < 0};
}

}  // namespace

std::optional<Circle> drawn_circle(const SplineCurve& spline) {
  const Nurbs& nurbs = *spline.nurbs;
  if (!is_plain_cubic(nurbs)) return std::nullopt;
  const std::vector<double> joints = nurbs.knots.probes(nurbs.knots.range(), 1);
  if (joints.size() < 2) return std::nullopt;
  const CurvePoint start = evaluate(nurbs, joints[0]);
  const CurvePoint end = evaluate(nurbs, joints[1]);
  const double turn = angle_between(start.derivative, end.derivative);
  if (!(turn >= least_turn_of_a_span && turn <= pi - least_turn_of_a_span)) return std::nullopt;

  const double chord = distance(start.point, end.point);
  const double radius = chord / (2 * std::sin(turn / 2));
  const Vec3 z = unit(cross(start.derivative, end.derivative));
  const Vec3 x = unit(cross(start.derivative, z));
  const Circle circle{{start.point - x * radius, x, cross(z, x), z}, radius};
  const auto within = [&](const std::vector<double>& parameters, double slack) {
    return std::ranges::all_of(parameters, [&](double t) {
      const Vec3 local = circle.frame.to_local(point_at(nurbs, t));
      return std::abs(local.z) <= tolerance::least_length &&
             std::abs(length(Vec2{local.x, local.y}) - radius) <= slack;
    });
  };
  const bool round = radius > tolerance::least_length && within(joints, tolerance::least_length) &&
                     within(nurbs.knots.probes(nurbs.knots.range(), probes_of_a_span),
                            std::min(greatest_stray * chord, tolerance::greatest_length));
  return round ? std::optional(circle) : std::nullopt;
}

std::optional<Recovered> drawn_cylinder(const Surface& surface) {
  if (const auto* extrusion = std::get_if<Extrusion>(&surface)) {
    const auto* section = std::get_if<SplineCurve>(&extrusion->section);
    return section == nullptr ? std::nullopt : swept_circle(*section, unit(extrusion->direction));
  }
  const auto* spline = std::get_if<SplineSurface>(&surface);
  if (spline == nullptr) return std::nullopt;
  const NurbsPatch& patch = *spline->nurbs;
  if (const auto sweep = sweep_of(patch, true))
    return swept_circle(curve_at_v(patch, patch.v.range().low), *sweep);
  if (const auto sweep = sweep_of(patch, false))
    return swept_circle(curve_at_u(patch, patch.u.range().low), -*sweep);
  return std::nullopt;
}

}  // namespace swarf::brep
