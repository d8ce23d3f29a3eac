// Lengths, areas and inside points. Planes, cylinders and cones get their area from an integral round
// the boundary (Green's theorem); other faces are summed column by column.
#include "brep/measure.hpp"

#include "brep/region.hpp"

namespace swarf::brep {
namespace {

/// Three-point Gauss quadrature, which is exact for polynomials up to degree five.
template <class Function>
auto gauss(Interval range, Function f) {
  const double reach = range.size() / 2 * std::sqrt(0.6);
  const double middle = range.middle();
  return (f(middle) * 8.0 + (f(middle - reach) + f(middle + reach)) * 5.0) * (range.size() / 18);
}

template <class Function>
auto integrate(Interval range, int pieces, Function f) {
  decltype(f(0.0)) sum{};
  const double step = range.size() / pieces;
  for (int i = 0; i < pieces; ++i) sum = sum + gauss({range.low + step * i, range.low + step * (i + 1)}, f);
  return sum;
}

/// Integrates a function of the curve's point and derivative over an edge.
template <class Function>
auto integrate(const Edge& edge, Function f) {
  constexpr double pieces_per_radian = 3;
  const auto at = [&](double t) { return f(evaluate(edge.curve, t)); };
  const auto* spline = std::get_if<SplineCurve>(&edge.curve);
  if (spline == nullptr) {
    const double turn = std::holds_alternative<Line>(edge.curve) ? 0 : edge.t1 - edge.t0;
    return integrate({edge.t0, edge.t1}, 1 + static_cast<int>(turn * pieces_per_radian), at);
  }
  decltype(at(0.0)) sum{};
  // The spans of a curve with many are short and plain.
  constexpr std::size_t many_poles = 12;
  const int pieces = spline->nurbs->poles.size() > many_poles ? 1 : 2;
  const std::vector<double> probes = spline->nurbs->knots.probes({edge.t0, edge.t1}, pieces);
  for (std::size_t i = 1; i < probes.size(); ++i) sum = sum + gauss({probes[i - 1], probes[i]}, at);
  return sum;
}

/// The area that the line from `origin` sweeps as it follows the edge, times its normal.
Vec3 swept_area(const Body& body, const Edge& edge, Vec3 origin) {
  const Vec3 start = body[edge.start] - origin;
  const Vec3 end = body[edge.end] - origin;
  if (std::holds_alternative<Line>(edge.curve)) return cross(start, end) * 0.5;
  if (const auto* circle = std::get_if<Circle>(&edge.curve)) {
    const Vec3 sector = circle->frame.z * (circle->radius * circle->radius * (edge.t1 - edge.t0));
    return (cross(circle->frame.origin - origin, end - start) + sector) * 0.5;
  }
  return integrate(edge,
                   [origin](const CurvePoint& at) { return cross(at.point - origin, at.derivative) * 0.5; });
}

double shadow_area(const Body& body, FaceId face, Vec3 direction) {
  double sum = 0;
  for (const Loop& loop : body.loops_of(face)) sum += dot(vector_area(body, loop), direction);
  return std::abs(sum);
}

double cylinder_area(const Body& body, FaceId face, const Cylinder& cylinder) {
  const auto coedges = body.coedges_of(face);
  if (coedges.empty()) return 0;
  const Vec3 z = cylinder.frame.z;
  const Vec3 base = body[body[coedges.front().edge].start];
  const auto height_by_turn = [&](const CurvePoint& at) {
    const Vec3 arm = across(at.point - cylinder.frame.origin, z);
    return dot(at.point - base, z) * dot(cross(arm, at.derivative), z) / dot(arm, arm);
  };
  double sum = 0;
  for (const Coedge coedge : coedges) {
    const Edge& edge = body[coedge.edge];
    if (std::holds_alternative<Line>(edge.curve)) continue;
    const double part =
        std::holds_alternative<Circle>(edge.curve)
            ? gauss({edge.t0, edge.t1}, [&](double t) { return height_by_turn(evaluate(edge.curve, t)); })
            : integrate(edge, height_by_turn);
    sum += coedge.forward ? part : -part;
  }
  return std::abs(sum) * cylinder.radius;
}

/// Enough for a whole body, over whose faces the errors cancel.
constexpr int rough_strips = 12;

/// The area, and the flux of `point - origin` along the surface's natural normal.
Vec2 sum_by_columns(const Body& body, FaceId face, Vec3 origin, int strip_count) {
  const double pieces_per_range = strip_count > rough_strips ? 8 : 2;
  const Surface& surface = body[face].surface;
  const double v_range = domain_of(surface).v.size();
  const Region region(body, face);
  // From a point of its axis, every column of a round face is like the one before.
  const std::optional<Axis> axis = axis_of(surface);
  const bool even = axis && distance(origin, *axis) <= body.tolerance;
  Interval last_span;
  Vec2 sum, last;
  for (const Interval strip : region.strips(strip_count)) {
    const auto stretch = [&](double v) {
      const SurfacePoint at = evaluate(surface, {strip.middle(), v});
      return Vec2{length(cross(at.du, at.dv)), dot(at.point - origin, cross(at.du, at.dv))};
    };
    for (const Interval span : region.column(strip.middle(), strip_count > rough_strips ? 1 : 0)) {
      const double change = std::abs(span.low - last_span.low) + std::abs(span.high - last_span.high);
      if (!even || !(change <= tolerance::ratio * span.size()))
        last = integrate(span, 1 + static_cast<int>(pieces_per_range * span.size() / v_range), stretch);
      last_span = span;
      sum = sum + last * strip.size();
    }
  }
  return sum;
}

/// Where a face's edges are, for one whose surface cannot say more.
Vec3 point_on_boundary(const Body& body, FaceId face) {
  const auto loops = body.loops_of(face);
  return loops.empty() ? Vec3{} : body[loops.front().vertex];
}

}  // namespace

Vec3 outward_normal(const Body& body, FaceId face, Vec3 point) {
  const Vec3 normal = normal_at(body[face].surface, point);
  return body[face].same_sense ? normal : -normal;
}

double length_of(const Edge& edge) {
  if (std::holds_alternative<Line>(edge.curve)) return edge.t1 - edge.t0;
  if (const auto* circle = std::get_if<Circle>(&edge.curve)) return circle->radius * (edge.t1 - edge.t0);
  return integrate(edge, [](const CurvePoint& at) { return length(at.derivative); });
}

double rough_length_of(const Body& body, EdgeId edge) {
  if (!std::holds_alternative<SplineCurve>(body[edge].curve)) return length_of(body[edge]);
  const auto points = body.samples_of(edge);
  double sum = 0;
  for (std::size_t i = 1; i < points.size(); ++i) sum += distance(points[i - 1], points[i]);
  return sum;
}

Vec3 vector_area(const Body& body, const Loop& loop) {
  Vec3 sum;
  for (const Coedge coedge : body.coedges_of(loop)) {
    const Vec3 part = swept_area(body, body[coedge.edge], body[loop.vertex]);
    sum = coedge.forward ? sum + part : sum - part;
  }
  return sum;
}

double area_of(const Body& body, FaceId face) {
  const Surface& surface = body[face].surface;
  if (const auto* plane = std::get_if<Plane>(&surface)) return shadow_area(body, face, plane->frame.z);
  if (const auto* cylinder = std::get_if<Cylinder>(&surface)) return cylinder_area(body, face, *cylinder);
  if (const auto* cone = std::get_if<Cone>(&surface)) {
    return shadow_area(body, face, cone->frame.z) / std::sin(cone->half_angle);
  }
  constexpr int strip_count = 48;
  return std::holds_alternative<UnknownSurface>(surface) ? 0 : sum_by_columns(body, face, {}, strip_count).x;
}

Bulk bulk_of(const Body& body) {
  const Vec3 middle = body.box.centre();
  std::vector<Vec3> shadows(body.faces.size());
  for (const Edge& edge : body.edges) {
    if (edge.faces[0] == edge.faces[1]) continue;
    const Vec3 swept = swept_area(body, edge, middle);
    if (edge.faces[0] != FaceId::none) shadows[index(edge.faces[0])] = shadows[index(edge.faces[0])] + swept;
    if (edge.faces[1] != FaceId::none) shadows[index(edge.faces[1])] = shadows[index(edge.faces[1])] - swept;
  }
  Bulk bulk;
  for (std::uint32_t i = 0; i < body.faces.size(); ++i) {
    const Face& face = body.faces[i];
    const Vec3 shadow = shadows[i];
    // The flux from a point near the face; that from the body's middle follows from the face's loops alone.
    Vec3 origin = face.box.centre();
    Vec2 own;
    if (const auto* plane = std::get_if<Plane>(&face.surface)) {
      origin = plane->frame.origin;
      own.x = std::abs(dot(shadow, plane->frame.z));
    } else if (const auto* cylinder = std::get_if<Cylinder>(&face.surface)) {
      origin = cylinder->frame.origin;
      own = Vec2{1, cylinder->radius} * cylinder_area(body, FaceId{i}, *cylinder);
    } else if (const auto* cone = std::get_if<Cone>(&face.surface)) {
      origin = cone->frame.to_world({0, 0, -cone->radius / std::tan(cone->half_angle)});
      own.x = std::abs(dot(shadow, cone->frame.z)) / std::sin(cone->half_angle);
    } else if (!std::holds_alternative<UnknownSurface>(face.surface)) {
      if (const std::optional<Axis> axis = axis_of(face.surface))
        origin = origin - across(origin - axis->origin, axis->direction);
      own = sum_by_columns(body, FaceId{i}, origin, rough_strips);
    }
    bulk.area += own.x;
    bulk.volume += ((face.same_sense ? own.y : -own.y) + dot(origin - middle, shadow)) / 3;
  }
  return bulk;
}

bool contains(const Body& body, FaceId face, Vec3 point) {
  if (std::holds_alternative<UnknownSurface>(body[face].surface)) return false;
  return Region(body, face, point).contains_focus();
}

Vec3 point_inside(const Body& body, FaceId face) {
  constexpr int strip_count = 5;
  constexpr int halvings = 5;
  const Surface& surface = body[face].surface;
  Vec3 best = point_on_boundary(body, face);
  if (std::holds_alternative<UnknownSurface>(surface)) return best;
  const Region region(body, face);
  double most_room = -1;
  const auto try_column = [&](double u, int precision) {
    const std::vector<Interval> spans = region.column(u, precision);
    if (spans.empty()) return false;
    const Vec3 point = point_at(surface, {u, std::ranges::max(spans, {}, &Interval::size).middle()});
    const double room = region.clearance(point);
    if (room <= most_room) return false;
    best = point;
    most_room = room;
    return true;
  };
  // Chords choose the column, and the true curves then place the point in it.
  std::optional<double> chosen;
  for (const Interval strip : region.strips(strip_count)) {
    if (try_column(strip.middle(), 0)) chosen = strip.middle();
  }
  most_room = -1;
  if (chosen) try_column(*chosen, halvings);
  return best;
}

}  // namespace swarf::brep
