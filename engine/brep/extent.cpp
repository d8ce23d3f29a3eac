// How far edges and faces reach. A face reaches furthest on its boundary, or at an inner point where its
// normal is along the direction: these are known for cones, spheres and tori, and searched for elsewhere.
#include <array>

#include "brep/measure.hpp"
#include "brep/overloaded.hpp"
#include "brep/region.hpp"
#include "brep/sector.hpp"
#include "brep/tolerance.hpp"

namespace swarf::brep {
namespace {

constexpr std::array<Vec3, 3> world_axes{{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};

void add_conic(const Body& body, EdgeId id, const Frame& frame, Vec2 radii, Vec3 direction, Interval& range) {
  const Vec2 swing{dot(frame.x, direction) * radii.x, dot(frame.y, direction) * radii.y};
  const double reach = length(swing);
  if (reach < tolerance::tiny) return;
  const Edge& edge = body[id];
  const auto arm = [&](VertexId vertex) {
    const Vec3 local = frame.to_local(body[vertex]);
    return Vec2{local.x * radii.y, local.y * radii.x};
  };
  const Vec2 from = arm(edge.start);
  const Vec2 to = arm(edge.end);
  const double centre = dot(frame.origin, direction);
  if (in_sector(swing, from, to, edge.t1 - edge.t0)) range.add(centre + reach);
  if (in_sector(-swing, from, to, edge.t1 - edge.t0)) range.add(centre - reach);
}

/// A parabola through three samples shows where the curve turns back, and Newton steps home in on it.
void add_spline(const Body& body, EdgeId id, Vec3 direction, Interval& range) {
  constexpr int newton_steps = 3;
  const auto points = body.samples_of(id);
  const auto t = body.sample_parameters_of(id);
  for (std::size_t i = 1; i + 1 < points.size(); ++i) {
    range.add(dot(points[i], direction));
    const double before = dot(points[i] - points[i - 1], direction) / (t[i] - t[i - 1]);
    const double after = dot(points[i + 1] - points[i], direction) / (t[i + 1] - t[i]);
    const double width = t[i + 1] - t[i - 1];
    const double bend = 2 * (after - before) / width;
    if (!(std::abs(bend) * width * width > tolerance::same_point)) continue;
    double turn = (t[i - 1] + t[i]) / 2 - before / bend;
    for (int step = 0; step < newton_steps && turn > t[i - 1] && turn < t[i + 1]; ++step) {
      const CurvePoint at = evaluate(body[id].curve, turn);
      range.add(dot(at.point, direction));
      turn -= dot(at.derivative, direction) / bend;
    }
  }
}

/// Calls `visit` with each point of a cone, sphere or torus that may reach furthest along `direction`.
template <class Visit>
void for_each_peak(const Surface& surface, Vec3 direction, Visit visit) {
  const Vec3 along = unit(direction);
  if (const auto* cone = std::get_if<Cone>(&surface)) {
    visit(cone->frame.origin + cone->frame.z * domain_of(surface).v.low);
  } else if (const auto* sphere = std::get_if<Sphere>(&surface)) {
    for (const double side : {-1, 1}) visit(sphere->frame.origin + along * (side * sphere->radius));
  } else if (const auto* torus = std::get_if<Torus>(&surface)) {
    const Frame& frame = torus->frame;
    const Vec3 square = across(along, frame.z);
    const Vec3 radial = length(square) > tolerance::same_point ? unit(square) : frame.x;
    for (const Vec3 outward : {radial, -radial}) {
      for (const double side : {-1, 1}) {
        const Vec3 arm = outward * torus->major_radius + along * (side * torus->minor_radius);
        if (dot(arm, outward) >= 0) visit(frame.origin + arm);
      }
    }
    if (torus->major_radius >= torus->minor_radius) return;
    const Interval tips = domain_of(surface).v;
    for (const double v : {tips.low, tips.high}) visit(point_at(surface, {0, v}));
  }
}

/// Tests the peaks of one face, tracing its boundary only when first asked.
class Peaks {
 public:
  Peaks(const Body& body, FaceId face) : body_(body), face_(face) {}

  void add_to(Interval& range, Vec3 direction) {
    for_each_peak(body_[face_].surface, direction, [&](Vec3 peak) {
      const double reach = dot(peak, direction);
      const bool beyond =
          reach < range.low - tolerance::exact_fit || reach > range.high + tolerance::exact_fit;
      if (beyond && holds(peak)) range.add(reach);
    });
  }

 private:
  bool holds(Vec3 peak) {
    const Surface& surface = body_[face_].surface;
    if (const auto* cone = std::get_if<Cone>(&surface)) return winds_once_about(cone->frame);
    if (!region_) region_.emplace(body_, face_);
    return region_->contains(locate(surface, peak));
  }

  /// A face of a cone holds the apex if its boundary crosses a ray from the axis an odd number of times.
  [[nodiscard]] bool winds_once_about(const Frame& frame) const {
    bool odd = false;
    for (const Coedge coedge : body_.coedges_of(face_)) {
      const auto points = body_.samples_of(coedge.edge);
      Vec3 a = frame.to_local(points.front());
      for (const Vec3 point : points.subspan(1)) {
        const Vec3 b = frame.to_local(point);
        if ((a.y <= 0) != (b.y <= 0) && (a.x * b.y > a.y * b.x) == (b.y > a.y)) odd = !odd;
        a = b;
      }
    }
    return odd;
  }

  const Body& body_;
  FaceId face_;
  std::optional<Region> region_;
};

/// The furthest reach of a free-form face: the best point of a grid, then ever shorter steps uphill.
double climb(const Surface& surface, const Region& region, Vec3 direction) {
  constexpr int grid = 8;
  constexpr int rounds = 24;
  double best = -infinity;
  Vec2 at;
  Vec2 step;
  const auto reach = [&](Vec2 uv) { return dot(point_at(surface, uv), direction); };
  for (const Interval strip : region.strips(grid)) {
    for (const Interval span : region.column(strip.middle())) {
      for (int i = 0; i < grid; ++i) {
        const Vec2 uv{strip.middle(), span.low + span.size() * (i + 0.5) / grid};
        const double there = reach(uv);
        if (there <= best) continue;
        best = there;
        at = uv;
        step = {strip.size() / 2, span.size() / grid / 2};
      }
    }
  }
  for (int round = 0; round < rounds && best > -infinity; ++round) {
    const double before = best;
    for (const Vec2 move : {Vec2{step.x, 0}, Vec2{-step.x, 0}, Vec2{0, step.y}, Vec2{0, -step.y}}) {
      const double there = reach(at + move);
      if (there <= best || !region.contains(at + move)) continue;
      at = at + move;
      best = there;
    }
    if (best == before) step = step * 0.5;
  }
  return best;
}

/// Points whose convex hull holds the curve. A line needs none: what it sweeps lies within its edges.
std::vector<Vec3> hull_of(const Curve& curve) {
  const auto corners = [](const Frame& f, double x, double y) {
    return std::vector{f.to_world({x, y, 0}), f.to_world({-x, y, 0}), f.to_world({x, -y, 0}),
                       f.to_world({-x, -y, 0})};
  };
  return match(
      curve, [](const Line&) { return std::vector<Vec3>{}; },
      [&](const Circle& c) { return corners(c.frame, c.radius, c.radius); },
      [&](const Ellipse& e) { return corners(e.frame, e.radius_x, e.radius_y); },
      [](const SplineCurve& spline) {
        std::vector<Vec3> points;
        for (const Pole& pole : spline.nurbs->poles) points.push_back(pole.point);
        return points;
      });
}

void add_revolved(const Revolution& surface, Box& box) {
  const Axis& axis = surface.axis;
  const auto share = [&](std::size_t i) { return length(across(world_axes[i], axis.direction)); };
  const Vec3 spread{share(0), share(1), share(2)};
  for (const Vec3 point : hull_of(surface.meridian)) {
    const Vec3 arm = across(point - axis.origin, axis.direction);
    box.add(point - arm + spread * length(arm));
    box.add(point - arm - spread * length(arm));
  }
}

/// A range that is sure to hold a spline patch or a surface of revolution.
Interval hull_extent(const Surface& surface, Vec3 direction) {
  Interval range;
  if (const auto* spline = std::get_if<SplineSurface>(&surface)) {
    for (const Pole& pole : spline->nurbs->poles) range.add(dot(pole.point, direction));
    return range;
  }
  const auto& revolution = std::get<Revolution>(surface);
  const double spread = length(across(direction, revolution.axis.direction));
  for (const Vec3 point : hull_of(revolution.meridian)) {
    const Vec3 arm = across(point - revolution.axis.origin, revolution.axis.direction);
    for (const double side : {-spread, spread}) range.add(dot(point - arm, direction) + side * length(arm));
  }
  return range;
}

}  // namespace

Interval extent(const Body& body, EdgeId edge, Vec3 direction) {
  const Edge& own = body[edge];
  Interval range;
  range.add(dot(body[own.start], direction));
  range.add(dot(body[own.end], direction));
  if (std::holds_alternative<Line>(own.curve)) return range;
  match(
      own.curve, [](const Line&) {},
      [&](const Circle& c) {
        add_conic(body, edge, c.frame, {c.radius, c.radius}, direction, range);
      },
      [&](const Ellipse& e) {
        add_conic(body, edge, e.frame, {e.radius_x, e.radius_y}, direction, range);
      },
      [&](const SplineCurve&) { add_spline(body, edge, direction, range); });
  return range;
}

Interval extent(const Body& body, FaceId face, Vec3 direction) {
  Interval range;
  for (const Loop& loop : body.loops_of(face)) range.add(dot(body[loop.vertex], direction));
  for (const Coedge coedge : body.coedges_of(face)) range.add(extent(body, coedge.edge, direction));
  add_bulge(body, face, direction, range);
  return range;
}

void add_bulge(const Body& body, FaceId face, Vec3 direction, Interval& range) {
  const Surface& surface = body[face].surface;
  if (!std::holds_alternative<Revolution>(surface) && !std::holds_alternative<SplineSurface>(surface))
    return Peaks(body, face).add_to(range, direction);
  const Interval hull = hull_extent(surface, direction);
  const bool below = hull.empty() || hull.low < range.low - tolerance::tiny;
  const bool above = hull.empty() || hull.high > range.high + tolerance::tiny;
  if (!below && !above) return;
  const Region region(body, face);
  if (below) range.low = std::min(range.low, -climb(surface, region, -direction));
  if (above) range.high = std::max(range.high, climb(surface, region, direction));
}

Box box_of(const Body& body, EdgeId edge) {
  if (const Edge& own = body[edge]; std::holds_alternative<Line>(own.curve)) {
    Box box;
    box.add(body[own.start]);
    box.add(body[own.end]);
    return box;
  }
  return {extent(body, edge, world_axes[0]), extent(body, edge, world_axes[1]),
          extent(body, edge, world_axes[2])};
}

void add_bulge(const Body& body, FaceId face, Box& box) {
  match(
      body[face].surface, [](const Plane&) {}, [](const Cylinder&) {},
      [&](const Revolution& revolution) { add_revolved(revolution, box); },
      [&](const SplineSurface& spline) {
        for (const Pole& pole : spline.nurbs->poles) box.add(pole.point);
      },
      [&](const auto&) {
        Peaks peaks(body, face);
        peaks.add_to(box.x, world_axes[0]);
        peaks.add_to(box.y, world_axes[1]);
        peaks.add_to(box.z, world_axes[2]);
      });
}

}  // namespace swarf::brep
