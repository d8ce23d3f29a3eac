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
