// Recovery fits each kind of surface to a coarse grid of points and normals, which rejects a free-form
// patch at a fixed small cost. Only a candidate that fits there is checked in every knot span.
#include "brep/recover.hpp"

#include <array>

#include "brep/chart.hpp"
#include "brep/fit.hpp"
#include "brep/nearest.hpp"

namespace swarf::brep {
namespace {

/// Uneven, so that no symmetry of a patch hides its shape, and clear of the ends, which may be poles.
constexpr std::array grid_shares{0.02, 0.23, 0.46, 0.71, 0.97};

/// A first fit that misses by up to this many tolerances is worth refining.
constexpr double near_miss = 50;

using Probes = std::array<Probe, grid_shares.size() * grid_shares.size()>;

double at_share(Interval range, double share) { return range.low + range.size() * share; }

std::optional<Circle> circle_through(Vec3 a, Vec3 b, Vec3 c) {
  const Vec3 ab = b - a;
  const Vec3 ac = c - a;
  const Vec3 normal = cross(ab, ac);
  if (length(normal) < tolerance::tiny) return std::nullopt;
  const Vec3 arm = cross(ac * dot(ab, ab) - ab * dot(ac, ac), normal) * (0.5 / dot(normal, normal));
  const Vec3 x = unit(-arm);
  const Vec3 z = unit(normal);
  return Circle{{a + arm, x, cross(z, x), z}, length(arm)};
}

/// The parameters at which a recovered surface is checked against its original.
struct Grid {
  std::vector<double> u, v;
};

Grid fine_grid(const Surface& surface, const Domain& domain) {
  if (const auto* spline = std::get_if<SplineSurface>(&surface)) {
    const NurbsPatch& patch = *spline->nurbs;
    const auto per_span = [](const Knots& knots) {
      return knots.degree == 1 ? 1 : std::max<std::size_t>(3, knots.degree);
    };
    return {patch.u.probes(domain.u, per_span(patch.u)), patch.v.probes(domain.v, per_span(patch.v))};
  }
  if (const auto* extrusion = std::get_if<Extrusion>(&surface)) return {probes_of(extrusion->section), {0}};
  return {{0}, probes_of(std::get<Revolution>(surface).meridian)};
}

class Recovery {
 public:
  Recovery(const Surface& surface, double slack, double size)
      : original_(surface), domain_(domain_of(surface)), slack_(slack) {
    if (!std::isfinite(domain_.v.size())) domain_.v = {0, std::max(size, 1.0)};
    std::size_t i = 0;
    for (const double u : grid_shares) {
      for (const double v : grid_shares) {
        const SurfacePoint at = evaluate(surface, {at_share(domain_.u, u), at_share(domain_.v, v)});
        probes_[i++] = {at.point, unit(cross(at.du, at.dv))};
      }
    }
  }

  /// An exact fit wins; failing that, the simplest kind that is within the tolerance.
  std::optional<Recovered> run() {
    if (consider(fit_plane(probes_))) return result();
    const auto* extrusion = std::get_if<Extrusion>(&original_);
    const std::optional<Axis> given = axis_of(original_);
    const Vec3 sweep = extrusion != nullptr ? extrusion->direction
                       : given              ? given->direction
                                            : fit_sweep(probes_);
    const bool free = std::holds_alternative<SplineSurface>(original_);
    if (consider(fit_cylinder, {{}, sweep}, free) || extrusion != nullptr) return result();
    const Axis axis = given ? *given : fit_axis(probes_);
    for (const Fitter fitter : {fit_cone, fit_sphere, fit_torus}) {
      if (consider(fitter, axis, free)) break;
    }
    if (!best_ && free) best_ = as_sweep(*std::get<SplineSurface>(original_).nurbs, sweep, axis);
    return result();
  }

 private:
  /// The greatest distance of a probe from `surface`, or of the first one that is far off.
  [[nodiscard]] double coarse_error(const Surface& surface) const {
    double worst = 0;
    for (const Probe& probe : probes_) {
      const double error = distance(project(surface, probe.point), probe.point);
      if (!(error <= near_miss * slack_)) return infinity;
      worst = std::max(worst, error);
    }
    return worst;
  }

  /// Whether `holds(u, v)` on the whole fine grid.
  template <class Test>
  [[nodiscard]] bool everywhere(Test holds) const {
    const Grid grid = fine_grid(original_, domain_);
    return std::ranges::all_of(
        grid.u, [&](double u) { return std::ranges::all_of(grid.v, [&](double v) { return holds(u, v); }); });
  }

  [[nodiscard]] Vec3 point(double u, double v) const { return point_at(original_, {u, v}); }

  /// A tiny patch is within the tolerance of anything, so its normals have to agree as well.
  [[nodiscard]] bool verified(const Surface& surface) const {
    const auto tangent = [&](const Probe& p) {
      return length(cross(normal_at(surface, p.point), p.normal)) < tolerance::tangency;
    };
    return std::ranges::all_of(probes_, tangent) && everywhere([&](double u, double v) {
             const Vec3 at = point(u, v);
             return distance(project(surface, at), at) <= slack_;
           });
  }

  /// Keeps `surface` if it is the best so far, and says whether it is exact.
  bool consider(const Surface& surface) {
    const double error = coarse_error(surface);
    const bool exact = error < tolerance::exact_fit;
    if (error > slack_ || (best_ && !exact) || !verified(surface)) return false;
    best_ = surface;
    return exact;
  }

  bool consider(Fitter fitter, const Axis& axis, bool may_move) {
    std::optional<Surface> surface = fitter(probes_, axis);
    const double error = surface ? coarse_error(*surface) : infinity;
    if (error == infinity) return false;
    if (may_move && !best_ && error > tolerance::exact_fit) {
      auto refined = fitter(probes_, refine_axis(probes_, axis, fitter));
      if (refined && coarse_error(*refined) < error) surface = std::move(refined);
    }
    return consider(*surface);
  }

  /// The patch's first curve along u or v, if `view` sees every other such curve as the same.
  template <class View>
  [[nodiscard]] std::optional<Curve> repeated_curve(const NurbsPatch& patch, View view) const {
    const auto alike = [&](Vec3 a, Vec3 b) { return distance(view(a), view(b)) <= slack_; };
    const auto coarsely = [&](std::size_t stride) {
      const std::size_t middle = probes_.size() / 2;
      return alike(probes_[middle].point, probes_[middle + stride].point);
    };
    const Vec2 first{domain_.u.low, domain_.v.low};
    if (coarsely(1) &&
        everywhere([&](double u, double v) { return alike(point(u, v), point(u, first.y)); })) {
      return curve_at_v(patch, first.y);
    }
    if (coarsely(grid_shares.size()) &&
        everywhere([&](double u, double v) { return alike(point(u, v), point(first.x, v)); })) {
      return curve_at_u(patch, first.x);
    }
    return std::nullopt;
  }

  [[nodiscard]] std::optional<Surface> as_sweep(const NurbsPatch& patch, Vec3 sweep, const Axis& axis) const {
    if (auto section = repeated_curve(patch, [sweep](Vec3 p) { return across(p, sweep); })) {
      return Extrusion{std::move(*section), sweep};
    }
    const auto in_profile = [&axis](Vec3 p) {
      return Vec3{distance(p, axis), dot(p - axis.origin, axis.direction), 0};
    };
    if (auto meridian = repeated_curve(patch, in_profile)) return Revolution{axis, std::move(*meridian)};
    return std::nullopt;
  }

  [[nodiscard]] std::optional<Recovered> result() const {
    if (!best_) return std::nullopt;
    const Probe& middle = probes_[probes_.size() / 2];
    return Recovered{*best_, dot(normal_at(*best_, middle.point), middle.normal) < 0};
  }

  const Surface& original_;
  Domain domain_;
  double slack_;
  Probes probes_;
  std::optional<Surface> best_;
};

std::optional<Recovered> revolve_line(const Axis& axis, const Line& line, double slack, double size) {
  const Vec3 z = axis.direction;
  const Vec3 arm = across(line.origin - axis.origin, z);
  const Vec3 spread = across(line.direction, z);
  const double rise = dot(line.direction, z);
  const Vec3 foot = line.origin - arm;
  if (std::abs(rise) * size <= slack) return Recovered{Plane{frame_about(foot, z)}, dot(arm, spread) >= 0};
  if (length(spread) * size <= slack) return Recovered{Cylinder{frame_about(foot, z), length(arm)}, rise < 0};
  const Vec3 outward = unit(spread);
  if (length(across(arm, outward)) > slack) return std::nullopt;
  const double half_angle = std::atan2(length(spread), std::abs(rise));
  return Recovered{Cone{frame_about(foot, rise > 0 ? z : -z), dot(arm, outward), half_angle}, rise < 0};
}

std::optional<Recovered> revolve_circle(const Axis& axis, const Circle& circle, double slack) {
  const Vec3 z = axis.direction;
  const Vec3 normal = circle.frame.z;
  const Vec3 arm = across(circle.frame.origin - axis.origin, z);
  if (std::abs(dot(normal, z)) * circle.radius > slack || std::abs(dot(normal, arm)) > slack)
    return std::nullopt;
  const Frame frame = frame_about(circle.frame.origin - arm, z);
  if (length(arm) <= slack)
    return Recovered{Sphere{frame, circle.radius}, dot(cross(circle.frame.x, z), normal) < 0};
  return Recovered{Torus{frame, length(arm), circle.radius}, dot(cross(arm, z), normal) < 0};
}

}  // namespace

std::optional<Curve> recover(const SplineCurve& spline, double slack) {
  const Nurbs& nurbs = *spline.nurbs;
  const Interval range = nurbs.knots.range();
  const auto at = [&](double share) { return point_at(nurbs, at_share(range, share)); };
  const Vec3 first = nurbs.poles.front().point;
  const Axis chord{first, unit(nurbs.poles.back().point - first)};
  const bool straight = std::ranges::all_of(
      nurbs.poles, [&](const Pole& pole) { return distance(pole.point, chord) <= slack; });
  if (straight && length(chord.direction) > 0) return Line{chord.origin, chord.direction};

  const bool nearly_closed = distance(at(0), at(1)) < distance(at(0), at(0.5)) / 2;
  const auto circle = circle_through(at(0), at(grid_shares[2]), at(nearly_closed ? grid_shares[3] : 1));
  if (!circle) return std::nullopt;
  const auto on_circle = [&](Vec3 point) {
    const Vec3 local = circle->frame.to_local(point);
    return length(Vec2{length(Vec2{local.x, local.y}) - circle->radius, local.z}) <= slack;
  };
  if (!on_circle(at(grid_shares[1]))) return std::nullopt;
  const bool round = std::ranges::all_of(nurbs.knots.probes(range, nurbs.knots.degree + 1),
                                         [&](double t) { return on_circle(point_at(nurbs, t)); });
  return round ? std::optional<Curve>(*circle) : std::nullopt;
}

std::optional<Recovered> recover(const Surface& surface, double slack, double size) {
  if (const auto* revolution = std::get_if<Revolution>(&surface)) {
    const Curve& meridian = revolution->meridian;
    if (const auto* line = std::get_if<Line>(&meridian))
      return revolve_line(revolution->axis, *line, slack, size);
    if (const auto* circle = std::get_if<Circle>(&meridian))
      return revolve_circle(revolution->axis, *circle, slack);
  } else if (const auto* extrusion = std::get_if<Extrusion>(&surface)) {
    if (const auto* line = std::get_if<Line>(&extrusion->section)) {
      const Vec3 normal = cross(line->direction, extrusion->direction);
      if (length(normal) < tolerance::tiny) return std::nullopt;
      return Recovered{Plane{frame_about(line->origin, unit(normal))}};
    }
  } else if (!std::holds_alternative<SplineSurface>(surface)) {
    return std::nullopt;
  }
  return Recovery(surface, slack, size).run();
}

}  // namespace swarf::brep
