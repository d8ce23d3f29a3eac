// Spline evaluation by the Cox-de Boor recurrence: O(degree^2) a point, with no allocation.
#include "brep/nurbs.hpp"

#include <array>

#include "brep/tolerance.hpp"

namespace swarf::brep {
namespace {

/// Stands for a degree that is not known when compiling.
constexpr std::size_t any_degree = 0;

/// Calls `work` with the degree as a constant if it is a common one, so that its loops are unrolled.
template <class Work>
auto with_degree(const Knots& knots, Work work) {
  switch (knots.degree) {
    case 1: return work(std::integral_constant<std::size_t, 1>());
    case 2: return work(std::integral_constant<std::size_t, 2>());
    case 3: return work(std::integral_constant<std::size_t, 3>());
    case 5: return work(std::integral_constant<std::size_t, 5>());
    default: return work(std::integral_constant<std::size_t, any_degree>());
  }
}

/// The basis functions that are not zero at one parameter, and their slopes.
template <std::size_t Degree>
struct Basis {
  std::size_t given_degree;
  std::size_t first = 0;  ///< The pole that `value[0]` weighs.
  std::array<double, (Degree == any_degree ? greatest_degree : Degree) + 1> value, slope;

  [[nodiscard]] std::size_t count() const { return (Degree == any_degree ? given_degree : Degree) + 1; }

  [[gnu::always_inline]] Basis(const Knots& knots, double parameter) : given_degree(knots.degree) {
    const double t = confine(parameter, knots.range(), knots.closed);
    const double* k = knots.values.data();
    const std::size_t degree = count() - 1;
    std::size_t span = degree;
    for (std::size_t left = knots.pole_count() - degree; left > 1; left -= left / 2)
      span += k[span + left / 2] <= t ? left / 2 : 0;
    while (span > degree && k[span] == k[span + 1]) --span;
    first = span - degree;
    value[0] = 1;

#pragma GCC unroll 6
    for (std::size_t order = 1; order <= degree; ++order) {
      double carried = 0;
      double previous = 0;

#pragma GCC unroll 6
      for (std::size_t i = 0; i < order; ++i) {
        const double low = k[span + 1 + i - order];
        const double high = k[span + 1 + i];
        const double share = value[i] / (high - low);
        value[i] = carried + (high - t) * share;
        slope[i] = static_cast<double>(order) * (previous - share);
        carried = (t - low) * share;
        previous = share;
      }
      value[order] = carried;
      slope[order] = static_cast<double>(order) * previous;
    }
  }
};

/// A sum of poles in homogeneous coordinates.
struct Blend {
  using Pair [[gnu::vector_size(16)]] = double;

  Pair xy{}, zw{};

  [[gnu::always_inline]] void add(const Pole& pole, double share) {
    add(Blend{Pair{pole.point.x, pole.point.y} * pole.weight, Pair{pole.point.z * pole.weight, pole.weight}},
        share);
  }
  void add(const Blend& other, double share) {
    xy += other.xy * share;
    zw += other.zw * share;
  }
  [[nodiscard]] Vec3 sum() const { return {xy[0], xy[1], zw[0]}; }
  [[nodiscard]] double weight() const { return zw[1]; }
  [[nodiscard]] Vec3 point() const { return sum() * (1 / weight()); }
  [[nodiscard]] Vec3 derivative(const Blend& slope) const {
    return (slope.sum() - point() * slope.weight()) * (1 / weight());
  }
};

/// A point and the derivative there.
struct Blends {
  Blend at, slope;
};

template <class AnyBasis>
[[gnu::always_inline]] inline Blends blends_of(const Pole* poles, const AnyBasis& basis) {
  Blends sum;
  const std::size_t count = basis.count();
#pragma GCC unroll 6
  for (std::size_t i = 0; i < count; ++i) {
    sum.at.add(poles[i], basis.value[i]);
    sum.slope.add(poles[i], basis.slope[i]);
  }
  return sum;
}

template <class UBasis, class VBasis>
[[gnu::always_inline]] inline SurfacePoint point_of(const NurbsPatch& patch, const UBasis& u,
                                                    const VBasis& v) {
  Blend at;
  Blend du;
  Blend dv;
  for (std::size_t i = 0; i < u.count(); ++i) {
    const Blends row = blends_of(&patch.pole(u.first + i, v.first), v);
    at.add(row.at, u.value[i]);
    du.add(row.at, u.slope[i]);
    dv.add(row.slope, u.value[i]);
  }
  return {at.point(), at.derivative(du), at.derivative(dv)};
}

// The compiler drops the work for whatever `pick` leaves out.

template <class Pick>
auto on_curve(const Nurbs& curve, double t, Pick pick) {
  return with_degree(curve.knots, [&](auto degree) {
    const Basis<degree> basis(curve.knots, t);
    return pick(blends_of(&curve.poles[basis.first], basis));
  });
}

template <class Pick>
auto on_patch(const NurbsPatch& patch, Vec2 uv, Pick pick) {
  return with_degree(patch.u, [&](auto u_degree) {
    const Basis<u_degree> u(patch.u, uv.x);
    return with_degree(
        patch.v, [&](auto v_degree) { return pick(point_of(patch, u, Basis<v_degree>(patch.v, uv.y))); });
  });
}

/// The curve along `kept` that is left when the parameter of `fixed` is held at `t`.
template <class PoleAt>
SplineCurve isocurve(const Knots& kept, const Knots& fixed, double t, PoleAt pole_at) {
  const Basis<any_degree> basis(fixed, t);
  Nurbs curve{kept, {}};
  for (std::size_t i = 0; i < kept.pole_count(); ++i) {
    Blend blend;
    for (std::size_t j = 0; j <= fixed.degree; ++j) blend.add(pole_at(i, basis.first + j), basis.value[j]);
    curve.poles.push_back({blend.point(), blend.weight()});
  }
  return make_spline(std::move(curve));
}

}  // namespace

std::vector<double> Knots::probes(Interval part, std::size_t per_span) const {
  std::vector<double> found;
  found.reserve((pole_count() - degree) * per_span + 1);
  found.push_back(part.low);
  for (const double shift : {0.0, range().size()}) {
    for (std::size_t span = degree; span < pole_count(); ++span) {
      const double low = found.back();
      const double high = std::min(values[span + 1] + shift, part.high);
      if (high <= low) continue;
      for (std::size_t i = 1; i < per_span; ++i) {
        found.push_back(low + (high - low) * static_cast<double>(i) / static_cast<double>(per_span));
      }
      found.push_back(high);
    }
  }
  return found;
}

CurvePoint evaluate(const Nurbs& curve, double t) {
  return on_curve(curve, t, [](const Blends& sum) {
    return CurvePoint{sum.at.point(), sum.at.derivative(sum.slope)};
  });
}

Vec3 point_at(const Nurbs& curve, double t) {
  return on_curve(curve, t, [](const Blends& sum) { return sum.at.point(); });
}

SurfacePoint evaluate(const NurbsPatch& patch, Vec2 uv) {
  return on_patch(patch, uv, [](const SurfacePoint& at) { return at; });
}

Vec3 point_at(const NurbsPatch& patch, Vec2 uv) {
  return on_patch(patch, uv, [](const SurfacePoint& at) { return at.point; });
}

SplineCurve make_spline(Nurbs curve) {
  const Interval range = curve.knots.range();
  const Vec3 start = point_at(curve, range.low);
  const double gap = distance(start, point_at(curve, range.high));
  curve.knots.closed =
      gap < tolerance::least_length && gap < distance(start, point_at(curve, range.middle()));
  return {std::make_shared<const Nurbs>(std::move(curve))};
}

std::shared_ptr<const NurbsPatch> make_patch(NurbsPatch patch) {
  const Interval u = patch.u.range();
  const Interval v = patch.v.range();
  const auto meet = [&](Vec2 a, Vec2 b) {
    return distance(point_at(patch, a), point_at(patch, b)) < tolerance::least_length;
  };
  patch.u.closed = meet({u.low, v.middle()}, {u.high, v.middle()}) && meet({u.low, v.low}, {u.high, v.low});
  patch.v.closed = meet({u.middle(), v.low}, {u.middle(), v.high}) && meet({u.low, v.low}, {u.low, v.high});
  return std::make_shared<const NurbsPatch>(std::move(patch));
}

SplineCurve reversed(const Nurbs& curve) {
  Nurbs other = curve;
  std::ranges::reverse(other.poles);
  std::ranges::reverse(other.knots.values);
  for (double& knot : other.knots.values) knot = -knot;
  return {std::make_shared<const Nurbs>(std::move(other))};
}

SplineCurve curve_at_u(const NurbsPatch& patch, double u) {
  return isocurve(patch.v, patch.u, u, [&](std::size_t j, std::size_t i) { return patch.pole(i, j); });
}

SplineCurve curve_at_v(const NurbsPatch& patch, double v) {
  return isocurve(patch.u, patch.v, v, [&](std::size_t i, std::size_t j) { return patch.pole(i, j); });
}

}  // namespace swarf::brep
