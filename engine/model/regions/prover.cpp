#include "model/regions/prover.hpp"

#include "brep/measure.hpp"
#include "brep/tolerance.hpp"
#include "model/graph/face_tree.hpp"

namespace swarf::regions {

using brep::Box;
using brep::FaceId;
using brep::Vec3;

namespace {

/// A box of the body that holds as much of a box in `frame` as is level with the part. Trees are searched
/// with it first, since that takes no turning.
Box box_in_body(const brep::Frame& frame, Box box, const Box& part) {
  const Interval level = seen_in(frame, part).z;
  box.z = {std::max(box.z.low, level.low - 1), std::min(box.z.high, level.high + 1)};
  Box around;
  for (const double x : {box.x.low, box.x.high}) {
    for (const double y : {box.y.low, box.y.high}) {
      for (const double z : {box.z.low, box.z.high}) around.add(frame.to_world({x, y, z}));
    }
  }
  return around;
}

}  // namespace

/// Looks for points of edges inside one volume.
class Prover::Probe {
 public:
  /// With `all`, it goes on after the first point, to find the heights of them all.
  Probe(const Gauge& gauge, Interval heights, const Box& part, double margin, bool all)
      : gauge_(gauge), margin_(margin), all_(all), box_(gauge.box) {
    box_.z = heights;
    for (Interval* range : {&box_.x, &box_.y, &box_.z}) *range = {range->low + margin, range->high - margin};
    around_ = box_in_body(gauge.volume.frame, box_, part);
    fine_ = std::min(gauge.region.x.size(), gauge.region.y.size()) / 2;
  }

  [[nodiscard]] bool is_near(const Box& box) const {
    return around_.overlaps(box, 2 * margin_) &&
           box_.overlaps(seen_in(gauge_.volume.frame, box), gauge_.volume.revolved ? 2 * margin_ : 0);
  }

  bool enters(const brep::Body& body, brep::EdgeId id) {
    const brep::Edge& edge = body[id];
    const auto points = body.samples_of(id);
    const auto parameters = body.sample_parameters_of(id);
    if (points.size() < 2) return false;
    const brep::Frame& frame = gauge_.volume.frame;
    if (const auto* circle = std::get_if<brep::Circle>(&edge.curve);
        circle != nullptr && gauge_.volume.revolved) {
      const bool coaxial = distance(circle->frame.origin, frame.axis()) <= margin_ &&
                           length(cross(circle->frame.z, frame.z)) * circle->radius <= margin_;
      if (coaxial) return test(frame.to_local(points[0])) || test_beside(body, edge);
    }
    Vec3 from = frame.to_local(points[0]);
    if (std::holds_alternative<brep::Line>(edge.curve))
      return test_line(from, frame.to_local(points[1])) ||
             (gauge_.volume.revolved && test_beside(body, edge));
    if (test(from) || (gauge_.volume.revolved && test_beside(body, edge))) return true;
    for (std::size_t i = 1; i < points.size(); ++i) {
      const Vec3 to = frame.to_local(points[i]);
      if (test(to) || test_between(edge.curve, {parameters[i - 1], parameters[i]}, from, to, kMostHalvings))
        return true;
      from = to;
    }
    return false;
  }

  Interval found;

 private:
  static constexpr int kMostHalvings = 4;
  static constexpr std::size_t kLastSimpleSurface =
      2;  ///< Planes, cylinders and cones come first in `Surface`.

  bool test(Vec3 local) {
    if (local.z < box_.z.low || local.z > box_.z.high ||
        !gauge_.region.holds(gauge_.flatten(local), margin_ + gauge_.inset(local.z)))
      return false;
    found.add(local.z);
    return !all_;
  }

  /// A stretch of a curve that is longer than the volume is wide could pass through it unseen.
  bool test_between(const brep::Curve& curve, Interval range, Vec3 from, Vec3 to, int halvings) {
    const double chord = distance(from, to);
    Box around;
    around.add(from);
    around.add(to);
    if (halvings == 0 || chord <= fine_ || !box_.overlaps(around, chord * tolerance::sample_bulge))
      return false;
    const Vec3 middle = gauge_.volume.frame.to_local(point_at(curve, range.middle()));
    return test(middle) || test_between(curve, {range.low, range.middle()}, from, middle, halvings - 1) ||
           test_between(curve, {range.middle(), range.high}, middle, to, halvings - 1);
  }

  /// A wall that goes from end to end of a ring has all its edges on the ring's surface, so its own points
  /// are tried.
  bool test_beside(const brep::Body& body, const brep::Edge& edge) {
    const brep::Frame& frame = gauge_.volume.frame;
    const brep::CurvePoint at = evaluate(edge.curve, (edge.t0 + edge.t1) / 2);
    const double height = frame.to_local(at.point).z;
    if (std::min(std::abs(height - gauge_.box.z.low), std::abs(height - gauge_.box.z.high)) > margin_)
      return false;
    for (std::size_t side = 0; side < 2; ++side) {
      const FaceId face = edge.faces[side];
      if (face == FaceId::none || body[face].surface.index() > kLastSimpleSurface) continue;
      const Vec3 inward = cross(outward_normal(body, face, at.point), unit(at.derivative)) *
                          (side == 0 ? 3 * margin_ : -3 * margin_);
      if (std::abs(dot(inward, frame.z)) <= 2 * margin_) continue;
      if (std::holds_alternative<brep::Line>(edge.curve)
              ? test_line(frame.to_local(body[edge.start] + inward), frame.to_local(body[edge.end] + inward))
              : test(frame.to_local(at.point + inward)))
        return true;
    }
    return false;
  }

  bool test_line(Vec3 from, Vec3 to) {
    if (from.z > to.z) std::swap(from, to);
    if (to.z < box_.z.low || from.z > box_.z.high) return false;
    const Vec3 step = to - from;
    if (from.z < box_.z.low) from = from + step * ((box_.z.low - from.z) / step.z);
    if (to.z > box_.z.high) to = to - step * ((to.z - box_.z.high) / step.z);
    from.z = std::max(from.z, box_.z.low);
    to.z = std::min(to.z, box_.z.high);
    const Vec2 start{from.x, from.y}, flat{to.x - from.x, to.y - from.y};
    if (!gauge_.volume.revolved)
      return gauge_.region.meets(start, start + flat, margin_ + gauge_.inset(from.z)) || test(to);
    // Only the stretch that comes within the volume's radius counts.
    constexpr int steps = 8;
    const double square = std::max(dot(flat, flat), tolerance::tiny);
    const double nearest = -dot(start, flat) / square, reach = box_.x.high / std::sqrt(square);
    const Interval shares{std::max(nearest - reach, 0.0), std::min(nearest + reach, 1.0)};
    for (int i = 0; i <= steps && !shares.empty(); ++i) {
      if (test(from + (to - from) * (shares.low + shares.size() * i / steps))) return true;
    }
    return false;
  }

  const Gauge& gauge_;
  double margin_, fine_ = 0;
  bool all_;
  Box box_, around_;  ///< In the volume's frame, and in the body's.
};

namespace {

graph::BoxTree tree_of_edges(const brep::Body& body) {
  std::vector<graph::BoxTree::Item> items(body.edges.size());
  for (std::uint32_t i = 0; i < items.size(); ++i) {
    const auto points = body.samples_of(brep::EdgeId{i});
    Box& box = items[i].box;
    for (const Vec3 point : points) box.add(point);
    const double pad = points.size() > 2 ? box.diagonal() * tolerance::sample_bulge / 4 : 0;
    for (Interval* range : {&box.x, &box.y, &box.z}) *range = {range->low - pad, range->high + pad};
    items[i].number = i;
  }
  return graph::BoxTree(std::move(items));
}

/// Points of a region, a little inside the middles of some of its sides.
std::vector<Vec2> points_within(const Region& region, double inset) {
  constexpr std::size_t most = 4;
  std::vector<Vec2> points;
  const std::size_t stride = (region.spans.size() + most - 1) / most;
  for (std::size_t i = 0; i < region.spans.size(); i += stride) {
    const Vec2 middle = region.spans[i].at(0.5);
    const Vec2 point = middle + left_of(region.spans[i].heading(middle)) * inset;
    if (region.holds(point)) points.push_back(point);
  }
  return points;
}

}  // namespace

Prover::Prover(const brep::Body& body)
    : margin(std::max(tolerance::touch, tolerance::coaxial * body.tolerance)),
      body_(body),
      edges_(tree_of_edges(body)),
      excused_(body.faces.size()) {}

void Prover::excuse(std::span<const FaceId> faces) {
  for (const FaceId face : faces) excused_[index(face)] = proof_;
}

bool Prover::has_edge_in(Probe& probe) const {
  return edges_.any([&](const Box& box) { return probe.is_near(box); },
                    [&](const graph::BoxTree::Item& item) {
                      const auto& faces = body_.edges[item.number].faces;
                      return !is_excused(faces[0]) && !is_excused(faces[1]) &&
                             probe.enters(body_, brep::EdgeId{item.number});
                    });
}

bool Prover::is_spanned(const Gauge& gauge, Interval heights) const {
  if (!faces_) faces_ = graph::tree_of_faces(body_);
  const brep::Frame& frame = gauge.volume.frame;
  // A line that leaves the volume for good first meets a face that looks back at it.
  const double leaves = (std::isinf(heights.high) ? 1 : 0) - (std::isinf(heights.low) ? 1 : 0);
  const Interval whole = seen_in(frame, body_.box).z;
  heights = {std::max(heights.low + margin, whole.low - 1), std::min(heights.high - margin, whole.high + 1)};
  if (heights.empty()) return false;
  std::vector<double> hits;
  for (const Vec2 point : points_within(gauge.region, gauge.inset(gauge.box.z.low) + 3 * margin)) {
    const Box line{{point.x, point.x}, {point.y, point.y}, heights};
    const Box around = box_in_body(frame, line, body_.box);
    const auto is_near = [&](const Box& box) {
      return around.overlaps(box, margin) && line.overlaps(seen_in(frame, box), 0);
    };
    const auto is_met = [&](const graph::BoxTree::Item& item) {
      const brep::Face& face = body_.faces[item.number];
      if (is_excused(FaceId{item.number})) return false;
      if (const auto* plane = std::get_if<brep::Plane>(&face.surface)) {
        const double upwards = dot(plane->frame.z, frame.z) * (face.same_sense ? 1 : -1);
        if (std::abs(upwards) <= tolerance::angle || upwards * leaves > 0) return false;
      }
      if (const auto* wall = std::get_if<brep::Extrusion>(&face.surface);
          wall != nullptr && length(cross(wall->direction, frame.z)) <= tolerance::angle)
        return false;
      crossings(body_, FaceId{item.number}, {frame.to_world({point.x, point.y, 0}), frame.z}, heights, hits);
      return !hits.empty();
    };
    if (faces_->any(is_near, is_met)) return true;
  }
  return false;
}

bool Prover::is_clear(const Gauge& gauge, Interval heights) const {
  Probe probe(gauge, heights, body_.box, margin, false);
  return !has_edge_in(probe) && (gauge.volume.revolved || !is_spanned(gauge, heights));
}

Interval Prover::obstruction(const Gauge& gauge) const {
  Probe probe(gauge, gauge.box.z, body_.box, margin, true);
  return has_edge_in(probe) ? gauge.box.z : probe.found;
}

}  // namespace swarf::regions
