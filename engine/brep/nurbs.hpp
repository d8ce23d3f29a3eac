// Rational B-spline curves and patches.
#pragma once

#include <cstddef>
#include <vector>

#include "base/capacity.hpp"
#include "brep/curve.hpp"

namespace swarf::brep {

/// One direction of a spline. `values` never fall, and each is repeated by its multiplicity.
struct Knots {
  std::size_t degree = 1;
  std::vector<double> values;
  bool closed = false;  ///< The two ends meet, and the parameter repeats beyond them.

  [[nodiscard]] std::size_t pole_count() const { return values.size() - degree - 1; }
  [[nodiscard]] Interval range() const { return {values[degree], values[pole_count()]}; }

  /// Rising parameters that cover `part`: its ends, and `per_span` in each span between two knots.
  [[nodiscard]] std::vector<double> probes(Interval part, std::size_t per_span) const;
};

struct Pole {
  Vec3 point;
  double weight = 1;
};

struct Nurbs {
  Knots knots;
  std::vector<Pole> poles;
};

struct NurbsPatch {
  Knots u, v;
  std::vector<Pole> poles;  ///< One row along v after another.

  [[nodiscard]] const Pole& pole(std::size_t i, std::size_t j) const { return poles[i * v.pole_count() + j]; }
};

/// A point of a surface and the two derivatives there.
struct SurfacePoint {
  Vec3 point, du, dv;
};

CurvePoint evaluate(const Nurbs& curve, double t);
SurfacePoint evaluate(const NurbsPatch& patch, Vec2 uv);

/// The same points, at half the cost.
Vec3 point_at(const Nurbs& curve, double t);
Vec3 point_at(const NurbsPatch& patch, Vec2 uv);

/// These two find out whether the spline is closed, and share it.
SplineCurve make_spline(Nurbs curve);
std::shared_ptr<const NurbsPatch> make_patch(NurbsPatch patch);

/// The same points, run through the other way.
SplineCurve reversed(const Nurbs& curve);

/// The curve along v at a fixed `u`, and the curve along u at a fixed `v`.
SplineCurve curve_at_u(const NurbsPatch& patch, double u);
SplineCurve curve_at_v(const NurbsPatch& patch, double v);

/// `t` moved into `range`: by whole periods if `closed`, otherwise to the nearer end.
inline double confine(double t, Interval range, bool closed) {
  if (t >= range.low && t <= range.high) return t;
  if (closed) t -= range.size() * std::floor((t - range.low) / range.size());
  return std::clamp(t, range.low, range.high);
}

}  // namespace swarf::brep
