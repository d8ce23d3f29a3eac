// Evaluation of surfaces, and its inverse: closed forms where they exist, Gauss-Newton elsewhere.
#include "brep/chart.hpp"

#include "brep/nearest.hpp"
#include "brep/overloaded.hpp"

namespace swarf::brep {
namespace {

constexpr Interval full_turn{-pi, pi};

/// The point at angle `u` of the meridian point `at` = (radius, height), whose derivative is `slope`.
SurfacePoint revolve(const Frame& frame, double u, Vec2 at, Vec2 slope) {
  const Vec3 radial = frame.x * std::cos(u) + frame.y * std::sin(u);
  return {frame.origin + radial * at.x + frame.z * at.y, cross(frame.z, radial) * at.x,
          radial * slope.x + frame.z * slope.y};
}

SurfacePoint revolve_arc(const Frame& frame, double centre, double radius, Vec2 uv) {
  const Vec2 arm = Vec2{std::cos(uv.y), std::sin(uv.y)} * radius;
  return revolve(frame, uv.x, {centre + arm.x, arm.y}, {-arm.y, arm.x});
}

SurfacePoint revolve_curve(const Revolution& surface, Vec2 uv) {
  const Vec3 z = surface.axis.direction;
  const double c = std::cos(uv.x);
  const double s = std::sin(uv.x);
  const auto turned = [&](Vec3 a) { return z * dot(a, z) + across(a, z) * c + cross(z, a) * s; };
  const CurvePoint at = evaluate(surface.meridian, uv.y);
  const Vec3 arm = turned(at.point - surface.axis.origin);
  return {surface.axis.origin + arm, cross(z, arm), turned(at.derivative)};
}

/// A point's cylindrical coordinates.
struct Polar {
  double angle, radius, height;

  Polar(const Frame& frame, Vec3 point) : Polar(frame.to_local(point)) {}
  explicit Polar(Vec3 local)
      : angle(std::atan2(local.y, local.x)), radius(length(Vec2{local.x, local.y})), height(local.z) {}
};

double apex_height(const Cone& cone) { return -cone.radius / std::tan(cone.half_angle); }

Vec2 locate_on(const Cone& cone, Vec3 point) {
  const Polar at(cone.frame, point);
  const double slope = std::tan(cone.half_angle);
  const double height = (at.height + (at.radius - cone.radius) * slope) / (1 + slope * slope);
  return {at.angle, std::max(height, -cone.radius / slope)};
}

Domain domain_of_torus(const Torus& torus) {
  if (torus.major_radius > torus.minor_radius) return {full_turn, full_turn, true, true};
  const double limit = std::acos(std::min(1.0, -torus.major_radius / torus.minor_radius));
  return {full_turn, {-limit, limit}, true, false};
}

Vec2 locate_on(const Torus& torus, Vec3 point) {
  const Polar at(torus.frame, point);
  const double v = std::atan2(at.height, at.radius - torus.major_radius);
  return {at.angle, confine(v, domain_of_torus(torus).v, false)};
}

Vec2 locate_on(const Revolution& surface, Vec3 point, std::optional<Vec2> hint) {
  const Axis& axis = surface.axis;
  const auto in_half_plane = [&axis](const CurvePoint& at) {
    const Vec3 arm = across(at.point - axis.origin, axis.direction);
    const double radius = length(arm);
    const double outward = radius > tolerance::same_point ? dot(at.derivative, arm) / radius : 0;
    return CurvePoint{{radius, dot(at.point - axis.origin, axis.direction), 0},
                      {outward, dot(at.derivative, axis.direction), 0}};
  };
  // On the axis itself the radius has no derivative, so a search must not start there.
  const auto off_axis = [&](const CurvePoint& at) {
    CurvePoint seen = in_half_plane(at);
    if (seen.point.x > tolerance::same_point) return seen;
    const double speed = length(across(at.derivative, axis.direction));
    const Vec3 start = point_at(surface.meridian, range_of(surface.meridian).low);
    seen.derivative.x = distance(start, at.point) < tolerance::least_length ? speed : -speed;
    return seen;
  };
  const double v = nearest_parameter(surface.meridian, in_half_plane({point, {}}).point, off_axis,
                                     hint ? std::optional(hint->y) : std::nullopt);
  const Vec3 from = across(point_at(surface.meridian, v) - axis.origin, axis.direction);
  const Vec3 to = across(point - axis.origin, axis.direction);
  return {std::atan2(dot(cross(from, to), axis.direction), dot(from, to)), v};
}

Vec2 locate_on(const Extrusion& surface, Vec3 point, std::optional<Vec2> hint) {
  const Vec3 along = surface.direction;
  const auto flattened = [along](const CurvePoint& at) {
    return CurvePoint{across(at.point, along), across(at.derivative, along)};
  };
  const double u = nearest_parameter(surface.section, across(point, along), flattened,
                                     hint ? std::optional(hint->x) : std::nullopt);
  return {u, dot(point - point_at(surface.section, u), along)};
}

/// A place on a patch, and how far it is from the point that is sought.
struct Guess {
  Vec2 uv;
  double gap = infinity;
};

/// The least-squares step towards `offset`. A parameter that would leave the patch is held still.
Vec2 step_towards(const NurbsPatch& patch, Vec2 uv, const SurfacePoint& at, Vec3 offset) {
  const double uu = dot(at.du, at.du) + tolerance::tiny;
  const double vv = dot(at.dv, at.dv) + tolerance::tiny;
  const double mixed = dot(at.du, at.dv);
  const Vec2 pull{dot(offset, at.du), dot(offset, at.dv)};
  const double determinant = std::max(uu * vv - mixed * mixed, uu * vv * tolerance::tiny);
  const Vec2 step = Vec2{pull.x * vv - pull.y * mixed, pull.y * uu - pull.x * mixed} * (1 / determinant);
  const auto held = [](const Knots& knots, double t, double change) {
    return !knots.closed && (change < 0 ? t <= knots.range().low : t >= knots.range().high);
  };
  if (held(patch.u, uv.x, step.x)) return {0, pull.y / vv};
  if (held(patch.v, uv.y, step.y)) return {pull.x / uu, 0};
  return step;
}

Guess descend(const NurbsPatch& patch, Vec3 point, Vec2 start) {
  SurfacePoint at = evaluate(patch, start);
  Guess best{start, distance(at.point, point)};
  double damping = 1;
  for (int i = 0; i < most_steps; ++i) {
    const Vec2 step = step_towards(patch, best.uv, at, point - at.point) * damping;
    if (!(length(at.du * step.x + at.dv * step.y) > tolerance::same_point)) break;
    const Vec2 next{confine(best.uv.x + step.x, patch.u.range(), patch.u.closed),
                    confine(best.uv.y + step.y, patch.v.range(), patch.v.closed)};
    const SurfacePoint there = evaluate(patch, next);
    const double gap = distance(there.point, point);
    if (gap < best.gap) {
      best = {next, gap};
      at = there;
      damping = std::min(1.0, damping * 2);
    } else {
      damping /= 4;
    }
  }
  return best;
}

/// The parameter at which pole `i` has most say, kept off the ends, where a patch may be degenerate.
double parameter_near_pole(const Knots& knots, std::size_t i) {
  double sum = 0;
  for (std::size_t k = 1; k <= knots.degree; ++k) sum += knots.values[i + k];
  const Interval range = knots.range();
  const double margin = range.size() / static_cast<double>(8 * knots.pole_count());
  return std::clamp(sum / static_cast<double>(knots.degree), range.low + margin, range.high - margin);
}

/// Descends from the hint, then from the nearest few poles, until one descent lands on the point.
Vec2 locate_on(const NurbsPatch& patch, Vec3 point, std::optional<Vec2> hint) {
  constexpr int most_seeds = 4;
  Guess best = hint ? descend(patch, point, *hint) : Guess{};
  double tried = -1;
  for (int seed = 0; seed < most_seeds && best.gap > tolerance::greatest_length; ++seed) {
    std::size_t nearest = 0;
    double least = infinity;
    for (std::size_t i = 0; i < patch.poles.size(); ++i) {
      const Vec3 offset = patch.poles[i].point - point;
      const double square = dot(offset, offset);
      if (square <= tried || square >= least) continue;
      least = square;
      nearest = i;
    }
    tried = least;
    const std::size_t row = patch.v.pole_count();
    const Guess guess =
        descend(patch, point,
                {parameter_near_pole(patch.u, nearest / row), parameter_near_pole(patch.v, nearest % row)});
    if (guess.gap < best.gap) best = guess;
  }
  return best.uv;
}

}  // namespace

Domain domain_of(const Surface& surface) {
  constexpr Interval endless{-infinity, infinity};
  return match(
      surface, [](const auto&) { return Domain{}; },
      [&](const Cylinder&) {
        return Domain{full_turn, endless, true, false};
      },
      [](const Cone& cone) {
        return Domain{full_turn, {apex_height(cone), infinity}, true, false};
      },
      [](const Sphere&) {
        return Domain{full_turn, {-pi / 2, pi / 2}, true, false};
      },
      [](const Torus& torus) { return domain_of_torus(torus); },
      [](const Revolution& s) {
        return Domain{full_turn, range_of(s.meridian), true, is_closed(s.meridian)};
      },
      [&](const Extrusion& s) {
        return Domain{range_of(s.section), endless, is_closed(s.section), false};
      },
      [](const SplineSurface& s) {
        return Domain{s.nurbs->u.range(), s.nurbs->v.range(), s.nurbs->u.closed, s.nurbs->v.closed};
      });
}

SurfacePoint evaluate(const Surface& surface, Vec2 uv) {
  return match(
      surface, [](const UnknownSurface&) { return SurfacePoint{}; },
      [uv](const Plane& s) {
        return SurfacePoint{s.frame.to_world({uv.x, uv.y, 0}), s.frame.x, s.frame.y};
      },
      [uv](const Cylinder& s) {
        return revolve(s.frame, uv.x, {s.radius, uv.y}, {0, 1});
      },
      [uv](const Cone& s) {
        const double slope = std::tan(s.half_angle);
        return revolve(s.frame, uv.x, {s.radius + uv.y * slope, uv.y}, {slope, 1});
      },
      [uv](const Sphere& s) { return revolve_arc(s.frame, 0, s.radius, uv); },
      [uv](const Torus& s) { return revolve_arc(s.frame, s.major_radius, s.minor_radius, uv); },
      [uv](const Revolution& s) { return revolve_curve(s, uv); },
      [uv](const Extrusion& s) {
        const CurvePoint at = evaluate(s.section, uv.x);
        return SurfacePoint{at.point + s.direction * uv.y, at.derivative, s.direction};
      },
      [uv](const SplineSurface& s) { return evaluate(*s.nurbs, uv); });
}

Vec3 point_at(const Surface& surface, Vec2 uv) {
  const auto* spline = std::get_if<SplineSurface>(&surface);
  return spline != nullptr ? point_at(*spline->nurbs, uv) : evaluate(surface, uv).point;
}

Vec2 locate(const Surface& surface, Vec3 point, std::optional<Vec2> hint) {
  return match(
      surface, [point](const auto& s) { return locate_on(s, point); },
      [](const UnknownSurface&) { return Vec2{}; },
      [point](const Plane& s) {
        const Vec3 local = s.frame.to_local(point);
        return Vec2{local.x, local.y};
      },
      [point](const Cylinder& s) {
        const Polar at(s.frame, point);
        return Vec2{at.angle, at.height};
      },
      [point](const Sphere& s) {
        const Polar at(s.frame, point);
        return Vec2{at.angle, std::atan2(at.height, at.radius)};
      },
      [&](const Revolution& s) { return locate_on(s, point, hint); },
      [&](const Extrusion& s) { return locate_on(s, point, hint); },
      [&](const SplineSurface& s) { return locate_on(*s.nurbs, point, hint); });
}

Vec3 normal_of(const Surface& surface, Vec2 uv) {
  SurfacePoint at = evaluate(surface, uv);
  if (length(at.du) < tolerance::same_point || length(at.dv) < tolerance::same_point) {
    const auto inwards = [](double t, Interval range) {
      if (!std::isfinite(range.size())) return t + tolerance::least_length;
      return t + (range.middle() - t) * tolerance::angle;
    };
    const Domain domain = domain_of(surface);
    at = evaluate(surface, {inwards(uv.x, domain.u), inwards(uv.y, domain.v)});
  }
  return unit(cross(at.du, at.dv));
}

}  // namespace swarf::brep
