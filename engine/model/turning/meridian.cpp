// Lines and arcs come straight from the surface's sizes; any other meridian is traced as a fine polyline.
#include "model/turning/meridian.hpp"

#include "brep/measure.hpp"
#include "brep/nurbs.hpp"
#include "brep/tolerance.hpp"

namespace swarf::turning {
namespace {

using namespace brep;

/// A trace starts from this many even steps, and halves each of them up to `most_halvings` times.
constexpr int first_steps = 32;
constexpr int most_halvings = 7;

Point unit(Point a) { return a * (1 / std::max(std::sqrt(dot(a, a)), tolerance::tiny)); }
Point right_of(Point tangent) { return {-tangent.z, tangent.x}; }

/// Some point of the face's boundary.
Vec3 anchor_of(const Body& body, FaceId face) {
  const auto coedges = body.coedges_of(face);
  return coedges.empty() ? body[face].box.centre() : body.samples_of(coedges.front().edge)[1];
}

Meridian line_with(Point on, Point normal, Point beside) {
  Meridian line;
  line.direction = {normal.z, -normal.x};
  line.origin = on + line.direction * dot(beside - on, line.direction);
  if (line.direction.x > 0) line.domain.low = -line.origin.x / line.direction.x;
  if (line.direction.x < 0) line.domain.high = -line.origin.x / line.direction.x;
  return line;
}

Meridian arc_with(Point centre, double radius, double sense, double slack) {
  Meridian arc{.kind = CurveKind::arc, .origin = centre, .radius = radius * sense};
  if (centre.x > radius + slack) {
    arc.period = 2 * pi * radius;
  } else {
    const double reach = radius * std::acos(std::clamp(-centre.x / radius, -1.0, 1.0));
    arc.domain = {-reach, reach};
  }
  return arc;
}

/// Appends points after the start of `range`, until no chord strays further than `sag` from the curve.
void subdivide(const Curve& curve, Interval range, double sag, int halvings, std::vector<Vec3>& points) {
  const Vec3 end = point_at(curve, range.high);
  const Vec3 middle = point_at(curve, range.middle());
  if (halvings == 0 || distance(middle, Axis{end, brep::unit(end - points.back())}) <= sag) {
    points.push_back(end);
    return;
  }
  subdivide(curve, {range.low, range.middle()}, sag, halvings - 1, points);
  subdivide(curve, {range.middle(), range.high}, sag, halvings - 1, points);
}

std::vector<Vec3> polyline_of(const Curve& curve, Interval range, double sag) {
  std::vector<Vec3> points{point_at(curve, range.low)};
  const double step = range.size() / first_steps;
  for (int k = 0; k < first_steps; ++k) {
    subdivide(curve, {range.low + step * k, range.low + step * (k + 1)}, sag, most_halvings, points);
  }
  return points;
}

/// The points as radius and height, in one run for each side of the axis that they visit.
std::vector<std::vector<Point>> runs_of(const std::vector<Vec3>& polyline, const Frame& frame, double slack) {
  std::vector<std::vector<Point>> runs(1);
  Vec3 before;
  for (const Vec3 corner : polyline) {
    const Vec3 local = frame.to_local(corner);
    const Point point = spun(local);
    if (local.x * before.x + local.y * before.y < 0) {
      const Point last = runs.back().back();
      const Point pole{0, last.z + (point.z - last.z) * last.x / (last.x + point.x)};
      runs.back().push_back(pole);
      runs.push_back({pole});
    }
    runs.back().push_back(point);
    if (point.x > slack) before = local;
  }
  if (runs.size() > 2 && distance(runs.front().front(), runs.back().back()) <= slack) {
    runs.front().insert(runs.front().begin(), runs.back().begin(), runs.back().end() - 1);
    runs.pop_back();
  }
  return runs;
}

Meridian spline_through(std::vector<Point> points, double slack) {
  Meridian spline{.kind = CurveKind::spline, .trace = std::move(points)};
  double length = 0;
  Point before = spline.trace.front();
  for (const Point point : spline.trace) {
    length += distance(before, point);
    spline.lengths.push_back(length);
    before = point;
  }
  spline.origin = spline.at(length / 2);
  if (spline.trace.front().x <= slack) spline.domain.low = 0;
  if (spline.trace.back().x <= slack) spline.domain.high = length;
  if (before.x > slack && distance(before, spline.trace.front()) <= slack) spline.period = length;
  return spline;
}

Interval range_of(const Curve& curve, const Box& box) {
  if (const auto* spline = std::get_if<SplineCurve>(&curve)) return spline->nurbs->knots.range();
  if (!std::holds_alternative<Line>(curve)) return {0, 2 * pi};
  const double middle = parameter_of(curve, box.centre());
  return {middle - box.diagonal(), middle + box.diagonal()};
}

Meridian traced(const Body& body, FaceId face, const Curve& curve, const Frame& frame) {
  const Point anchor = spun(frame.to_local(anchor_of(body, face)));
  Meridian nearest;
  double least = infinity;
  const double sag = tolerance::trace * body.box.diagonal();
  for (auto& run : runs_of(polyline_of(curve, range_of(curve, body[face].box), sag), frame, body.tolerance)) {
    if (run.size() < 2) continue;
    Meridian spline = spline_through(std::move(run), body.tolerance);
    const double apart = distance(spline.at(spline.parameter_of(anchor)), anchor);
    if (apart >= least) continue;
    least = apart;
    nearest = std::move(spline);
  }
  const double middle = nearest.parameter_of(nearest.origin);
  const Vec3 outward = outward_normal(body, face, frame.to_world({nearest.origin.x, 0, nearest.origin.z}));
  if (dot(nearest.normal_at(middle), {dot(outward, frame.x), dot(outward, frame.z)}) >= 0) return nearest;
  return spline_through({nearest.trace.rbegin(), nearest.trace.rend()}, body.tolerance);
}

/// The index of the spline's chord that holds a parameter.
std::size_t chord_at(const Meridian& spline, double parameter) {
  const auto after = std::upper_bound(spline.lengths.begin() + 1, spline.lengths.end() - 1, parameter);
  return static_cast<std::size_t>(after - spline.lengths.begin()) - 1;
}

double nearest_on_trace(const Meridian& spline, Point point) {
  double best = 0;
  double least = infinity;
  for (std::size_t k = 0; k + 1 < spline.trace.size(); ++k) {
    const double length = spline.lengths[k + 1] - spline.lengths[k];
    if (length <= 0) continue;
    const Point tangent = (spline.trace[k + 1] - spline.trace[k]) * (1 / length);
    const double along = std::clamp(dot(point - spline.trace[k], tangent), 0.0, length);
    const Point miss = point - spline.trace[k] - tangent * along;
    if (dot(miss, miss) >= least) continue;
    least = dot(miss, miss);
    best = spline.lengths[k] + along;
  }
  return best;
}

}  // namespace

Point Meridian::at(double parameter) const {
  if (kind == CurveKind::line) return origin + direction * parameter;
  if (kind == CurveKind::arc) {
    return origin + Point{std::cos(parameter / radius), -std::sin(parameter / radius)} * std::abs(radius);
  }
  parameter = unwrapped(parameter, period / 2);
  const std::size_t k = chord_at(*this, parameter);
  return trace[k] + unit(trace[k + 1] - trace[k]) * (parameter - lengths[k]);
}

Point Meridian::normal_at(double parameter) const {
  if (kind == CurveKind::line) return right_of(direction);
  if (kind == CurveKind::arc) return (at(parameter) - origin) * (1 / radius);
  const std::size_t k = chord_at(*this, unwrapped(parameter, period / 2));
  return right_of(unit(trace[k + 1] - trace[k]));
}

double Meridian::parameter_of(Point point, double near) const {
  if (kind == CurveKind::line) return dot(point - origin, direction);
  if (kind == CurveKind::spline) return unwrapped(nearest_on_trace(*this, point), near);
  return unwrapped(radius * std::atan2(origin.z - point.z, point.x - origin.x), near);
}

double Meridian::unwrapped(double parameter, double near) const {
  return period > 0 ? parameter - period * std::round((parameter - near) / period) : parameter;
}

Meridian meridian_of(const Body& body, FaceId face, const Frame& frame) {
  const Surface& surface = body[face].surface;
  const double sense = body[face].same_sense ? 1 : -1;
  const auto height = [&](const Frame& own) { return dot(own.origin - frame.origin, frame.z); };
  const auto heading = [&](const Frame& own) { return dot(own.z, frame.z) > 0 ? 1.0 : -1.0; };
  const Vec3 anchor = frame.to_local(anchor_of(body, face));
  if (std::holds_alternative<Plane>(surface)) {
    return line_with({0, anchor.z}, {0, sense * heading(std::get<Plane>(surface).frame)}, spun(anchor));
  }
  if (const auto* cylinder = std::get_if<Cylinder>(&surface)) {
    return line_with({cylinder->radius, 0}, {sense, 0}, spun(anchor));
  }
  if (const auto* cone = std::get_if<Cone>(&surface)) {
    const Point normal{std::cos(cone->half_angle), -heading(cone->frame) * std::sin(cone->half_angle)};
    return line_with({cone->radius, height(cone->frame)}, normal * sense, spun(anchor));
  }
  if (const auto* sphere = std::get_if<Sphere>(&surface)) {
    return arc_with({0, height(sphere->frame)}, sphere->radius, sense, body.tolerance);
  }
  if (const auto* torus = std::get_if<Torus>(&surface)) {
    return arc_with({torus->major_radius, height(torus->frame)}, torus->minor_radius, sense, body.tolerance);
  }
  return traced(body, face, std::get<Revolution>(surface).meridian, frame);
}

double sort_key(const Meridian& meridian) {
  if (meridian.kind == CurveKind::line) return dot(meridian.origin, right_of(meridian.direction));
  return meridian.origin.x + meridian.origin.z;
}

bool same_curve(const Meridian& a, const Meridian& b, double slack) {
  if (a.kind != b.kind) return false;
  if (a.kind == CurveKind::line) {
    return distance(a.direction, b.direction) <= tolerance::angle &&
           std::abs(dot(b.origin - a.origin, right_of(a.direction))) <= slack;
  }
  if (distance(a.origin, b.origin) > slack) return false;
  if (a.kind == CurveKind::arc) return std::abs(a.radius - b.radius) <= slack;
  return distance(a.trace.front(), b.trace.front()) <= slack &&
         distance(a.trace.back(), b.trace.back()) <= slack;
}

}  // namespace swarf::turning
