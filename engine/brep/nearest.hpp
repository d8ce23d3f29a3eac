// The nearest point of a curve that is seen through a mapping, such as a sweep flattened along its
// direction. The best of a few probes seeds Gauss-Newton steps, halved until they get closer.
#pragma once

#include <optional>
#include <vector>

#include "brep/nurbs.hpp"
#include "brep/tolerance.hpp"

namespace swarf::brep {

/// Bounds every iterative search. They converge in a handful of steps where the point is on the shape.
inline constexpr int most_steps = 40;

/// Parameters that are close enough together to seed a search anywhere on the curve.
std::vector<double> probes_of(const Curve& curve);

/// Calls `probe` with those of a spline's probes that can be the nearest. A knot span lies in a ball round
/// its poles, and a view brings no two points further apart, so most spans need not be evaluated.
template <class Gap, class Probe>
void probe_near(const Nurbs& nurbs, Gap gap_of, Probe probe) {
  const Knots& knots = nurbs.knots;
  const std::size_t per_span = knots.degree + 1;
  const std::vector<double> probes = knots.probes(knots.range(), per_span);
  std::vector<double> least;
  least.reserve(probes.size() / per_span);
  for (std::size_t span = knots.degree; span < knots.pole_count(); ++span) {
    if (knots.values[span + 1] <= knots.values[span]) continue;
    const Vec3 centre = (nurbs.poles[span - knots.degree].point + nurbs.poles[span].point) * 0.5;
    double reach = 0;
    for (std::size_t i = span - knots.degree; i <= span; ++i)
      reach = std::max(reach, dot(nurbs.poles[i].point - centre, nurbs.poles[i].point - centre));
    least.push_back(gap_of(centre) - std::sqrt(reach));
  }
  if (least.size() < 3 || least.size() * per_span + 1 != probes.size()) {
    std::ranges::for_each(probes, probe);
    return;
  }
  const auto likeliest = static_cast<std::size_t>(std::ranges::min_element(least) - least.begin());
  const double bound =
      gap_of(point_at(nurbs, probes[likeliest * per_span + per_span / 2])) + tolerance::same_point;
  for (std::size_t i = 0; i < probes.size(); ++i) {
    if (!(least[std::min(i / per_span, least.size() - 1)] > bound)) probe(probes[i]);
  }
}

/// The parameter at which `view(evaluate(curve, t))` comes nearest to `target`. A `hint` spares the probes,
/// if the steps from it end on the target.
template <class View>
double nearest_parameter(const Curve& curve, Vec3 target, View view, std::optional<double> hint = {}) {
  double t = 0;
  double gap = infinity;
  CurvePoint at;
  const auto improves = [&](double candidate) {
    const CurvePoint there = view(evaluate(curve, candidate));
    const double candidate_gap = distance(there.point, target);
    if (!(candidate_gap < gap)) return false;
    t = candidate;
    gap = candidate_gap;
    at = there;
    return true;
  };
  if (hint) {
    improves(*hint);
  } else if (const auto* spline = std::get_if<SplineCurve>(&curve)) {
    probe_near(
        *spline->nurbs,
        [&](Vec3 point) {
          return distance(view(CurvePoint{point, {}}).point, target);
        },
        improves);
  } else {
    for (const double probe : probes_of(curve)) improves(probe);
  }

  const Interval range = range_of(curve);
  const bool closed = is_closed(curve);
  double damping = 1;
  for (int i = 0; i < most_steps; ++i) {
    const double speed = length(at.derivative);
    if (speed < tolerance::tiny) break;
    const double advance = damping * dot(target - at.point, at.derivative) / speed;
    const double next = confine(t + advance / speed, range, closed);
    if (next == t) break;
    if (!improves(next)) damping /= 2;
    if (std::abs(advance) < tolerance::same_point) break;
  }
  return hint && !(gap <= tolerance::least_length) ? nearest_parameter(curve, target, view) : t;
}

}  // namespace swarf::brep
