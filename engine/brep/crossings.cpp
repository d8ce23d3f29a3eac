// Where a ray meets a face. The ray is clipped to the face's box; analytic surfaces then give a
// polynomial in t, and free-form ones are stepped along until the ray changes sides.
#include <array>

#include "brep/chart.hpp"
#include "brep/measure.hpp"
#include "brep/overloaded.hpp"
#include "brep/tolerance.hpp"

namespace swarf::brep {
namespace {

/// Coefficients, from the constant up.
using Quartic = std::array<double, 5>;
using Roots = std::vector<double>;

Interval clip(const Box& box, const Axis& ray, Interval range) {
  const auto slab = [&range](Interval side, double origin, double speed) {
    const double low = side.low - tolerance::greatest_length - origin;
    const double high = side.high + tolerance::greatest_length - origin;
    if (std::abs(speed) > tolerance::tiny) {
      range = {std::max(range.low, std::min(low / speed, high / speed)),
               std::min(range.high, std::max(low / speed, high / speed))};
    } else if (low > 0 || high < 0) {
      range = {};
    }
  };
  slab(box.x, ray.origin.x, ray.direction.x);
  slab(box.y, ray.origin.y, ray.direction.y);
  slab(box.z, ray.origin.z, ray.direction.z);
  return range;
}

/// One root, by bisection, between each two neighbouring `stops` where `f` changes sign.
template <class Function>
Roots sign_changes(const std::vector<double>& stops, Function f) {
  constexpr int most_halvings = 60;
  Roots roots;
  bool was_below = f(stops.front()) < 0;
  for (std::size_t i = 1; i < stops.size(); ++i) {
    const bool below = f(stops[i]) < 0;
    if (below == was_below) continue;
    Interval bracket{stops[i - 1], stops[i]};
    for (int step = 0; step < most_halvings && bracket.size() > tolerance::same_point; ++step) {
      const double middle = bracket.middle();
      ((f(middle) < 0) == below ? bracket.high : bracket.low) = middle;
    }
    roots.push_back(bracket.middle());
    was_below = below;
  }
  return roots;
}

/// A polynomial is monotonic between the roots of its derivative.
Roots polynomial_roots(const Quartic& p, int degree, Interval range) {
  Roots stops;
  if (degree > 1) stops = polynomial_roots({p[1], 2 * p[2], 3 * p[3], 4 * p[4], 0}, degree - 1, range);
  stops.insert(stops.begin(), range.low);
  stops.push_back(range.high);
  return sign_changes(stops,
                      [&p](double t) { return p[0] + t * (p[1] + t * (p[2] + t * (p[3] + t * p[4]))); });
}

/// The roots of `a t^2 + 2 b t + c`, without cancellation.
Roots quadratic_roots(double a, double b, double c) {
  const double discriminant = b * b - a * c;
  if (discriminant <= 0) return {};
  const double q = -(b + std::copysign(std::sqrt(discriminant), b));
  if (std::abs(a) < tolerance::tiny) return {c / q};
  return {std::min(c / q, q / a), std::max(c / q, q / a)};
}

Roots cone_roots(const Frame& frame, double radius, double slope, const Axis& ray) {
  const Vec3 from = across(ray.origin - frame.origin, frame.z);
  const Vec3 along = across(ray.direction, frame.z);
  const double size = radius + slope * dot(ray.origin - frame.origin, frame.z);
  const double growth = slope * dot(ray.direction, frame.z);
  return quadratic_roots(dot(along, along) - growth * growth, dot(from, along) - size * growth,
                         dot(from, from) - size * size);
}

Roots torus_roots(const Torus& torus, const Axis& ray, Interval range) {
  const Vec3 from = ray.origin - torus.frame.origin;
  const Vec3 flat_from = across(from, torus.frame.z);
  const Vec3 flat_along = across(ray.direction, torus.frame.z);
  const double major = torus.major_radius * torus.major_radius;
  const double a = dot(ray.direction, ray.direction);
  const double b = 2 * dot(from, ray.direction);
  const double c = dot(from, from) + major - torus.minor_radius * torus.minor_radius;
  return polynomial_roots(
      {c * c - 4 * major * dot(flat_from, flat_from), 2 * b * c - 8 * major * dot(flat_from, flat_along),
       b * b + 2 * a * c - 4 * major * dot(flat_along, flat_along), 2 * a * b, a * a},
      4, range);
}

/// Whether a ray passes clear of the convex hull of some poles, and so of their spline. A `sweep` that is not
/// zero draws the hull out along that direction.
bool passes_clear(std::span<const Pole> poles, const Axis& ray, Vec3 sweep) {
  const auto arm = [&](const Pole& pole) { return across(pole.point - ray.origin, ray.direction); };
  Vec3 aside = unit(cross(sweep, ray.direction));
  if (length(sweep) == 0) {
    Vec3 left = arm(poles.front());
    Vec3 right = left;
    for (const Pole& pole : poles) {
      if (dot(cross(left, arm(pole)), ray.direction) > 0) left = arm(pole);
      if (dot(cross(right, arm(pole)), ray.direction) < 0) right = arm(pole);
    }
    aside = unit(unit(left) + unit(right));
  }
  Interval offsets;
  for (const Pole& pole : poles) offsets.add(dot(pole.point - ray.origin, aside));
  return !offsets.overlaps({0, 0}, tolerance::greatest_length);
}

bool passes_clear(const Surface& surface, const Axis& ray) {
  if (const auto* patch = std::get_if<SplineSurface>(&surface))
    return passes_clear(patch->nurbs->poles, ray, {});
  const auto* extrusion = std::get_if<Extrusion>(&surface);
  const auto* section = extrusion == nullptr ? nullptr : std::get_if<SplineCurve>(&extrusion->section);
  return section != nullptr && passes_clear(section->nurbs->poles, ray, extrusion->direction);
}

/// Walks along the ray, each time at least as far as the surface is away, and closes in on each change of
/// side.
Roots stepped_roots(const Surface& surface, const Axis& ray, Interval range) {
  constexpr int steps = 32, most_refinements = 40;
  if (passes_clear(surface, ray)) return {};
  struct Stop {
    double t, gap;
    bool below;
  };
  const auto stop_at = [&](double t) {
    const Vec3 point = ray.origin + ray.direction * t;
    const Vec2 uv = locate(surface, point);
    const Vec3 away = point - point_at(surface, uv);
    return Stop{t, length(away), dot(away, normal_of(surface, uv)) < 0};
  };
  // The side also changes beyond a surface's edge, but the gaps then add up to more than the way between.
  const auto straddle = [](const Stop& a, const Stop& b) {
    return a.below != b.below && a.gap + b.gap <= 2 * (b.t - a.t) + tolerance::least_length;
  };
  Roots roots;
  for (Stop last = stop_at(range.low); last.t < range.high;) {
    const double stride = std::max({range.size() / steps, last.gap / 2, tolerance::least_length});
    const Stop next = stop_at(std::min(last.t + stride, range.high));
    Stop low = last, high = next;
    for (int i = 0; i < most_refinements && straddle(low, high); ++i) {
      const double share = i % 4 == 3 ? 0.5 : low.gap / std::max(low.gap + high.gap, tolerance::tiny);
      const Stop middle = stop_at(low.t + (high.t - low.t) * share);
      if (middle.gap <= tolerance::same_point || high.t - low.t <= tolerance::same_point) {
        roots.push_back(middle.t);
        break;
      }
      (middle.below == low.below ? low : high) = middle;
    }
    last = next;
  }
  return roots;
}

Roots roots_on(const Surface& surface, const Axis& ray, Interval range) {
  return match(
      surface, [&](const auto&) { return stepped_roots(surface, ray, range); },
      [](const UnknownSurface&) { return Roots{}; },
      [&](const Plane& s) {
        const double approach = dot(ray.direction, s.frame.z);
        if (std::abs(approach) < tolerance::tiny) return Roots{};
        return Roots{dot(s.frame.origin - ray.origin, s.frame.z) / approach};
      },
      [&](const Cylinder& s) { return cone_roots(s.frame, s.radius, 0, ray); },
      [&](const Cone& s) { return cone_roots(s.frame, s.radius, std::tan(s.half_angle), ray); },
      [&](const Sphere& s) {
        const Vec3 from = ray.origin - s.frame.origin;
        return quadratic_roots(dot(ray.direction, ray.direction), dot(from, ray.direction),
                               dot(from, from) - s.radius * s.radius);
      },
      [&](const Torus& s) { return torus_roots(s, ray, range); });
}

/// The box of a patch holds all its poles, which may lie far beyond the face that is trimmed out of it. This
/// one leaves room for a dome of half the face's size.
Box box_near_edges(const Body& body, FaceId face) {
  Box box;
  for (const Coedge coedge : body.coedges_of(face)) {
    if (body[coedge.edge].faces[0] == body[coedge.edge].faces[1]) return body[face].box;
    for (const Vec3 point : body.samples_of(coedge.edge)) box.add(point);
  }
  const double room = box.diagonal() / 2;
  for (Interval* range : {&box.x, &box.y, &box.z}) *range = {range->low - room, range->high + room};
  return box.x.empty() ? body[face].box : box;
}

}  // namespace

void crossings(const Body& body, FaceId face, const Axis& ray, Interval range, std::vector<double>& found) {
  Interval part = clip(body[face].box, ray, range);
  if (!part.empty() && std::holds_alternative<SplineSurface>(body[face].surface))
    part = clip(box_near_edges(body, face), ray, part);
  if (part.empty() || !std::isfinite(part.size())) return;
  const Surface& surface = body[face].surface;
  // Measured from the middle of the box, the polynomials keep their digits.
  const Axis centred{ray.origin + ray.direction * part.middle(), ray.direction};
  const double reach = part.size() / 2;
  for (const double t : roots_on(surface, centred, {-reach, reach})) {
    const Vec3 point = centred.origin + ray.direction * t;
    // The other nappe of a cone and the other sheet of a torus solve the same equation.
    if (std::abs(t) > reach || distance(project(surface, point), point) > tolerance::least_length) continue;
    if (contains(body, face, point)) found.push_back(part.middle() + t);
  }
}

}  // namespace swarf::brep
