// Copies are found by what a turn about the axis leaves unchanged: a face's form, its limits along the axis
// and from it, and which way round it leans. Sorting on those costs n log n.
#include "model/graph/repeats.hpp"

#include "brep/cluster.hpp"
#include "brep/partition.hpp"
#include "brep/tolerance.hpp"

namespace swarf::graph {
namespace {

using brep::Interval;
using brep::pi;

/// Fewer copies than this make no ring.
constexpr std::size_t fewest_in_a_ring = 5;

/// A face leans if the sine of its slant from square to the radius is more than this.
constexpr double least_lean = 0.1;

/// An edge shows a helix only if it turns this far about the axis, in radians.
constexpr double least_winding = pi / 4;

NodeId id_of(std::size_t node) { return NodeId{static_cast<std::uint32_t>(node)}; }

struct Stance {
  Interval z, r;
  double inner = 0;  ///< A plane's offset from the origin; the least radius of any other face.
  double angle = 0;  ///< Of its middle, about the axis.
  int lean = 0;
};

Stance stance_of(const Graph& graph, NodeId node, const brep::Frame& frame) {
  // The bulge of a spline is slow to find, and its edges tell it from its copies as well.
  const bool spline = graph[node].form == Form::spline;
  Stance stance{spline ? Interval{} : graph.extent(node, frame.z)};
  std::vector<brep::Vec2> corners;  // Radius, and angle from the first.
  Interval angles;
  for (const FaceId face : graph.faces(node)) {
    for (const brep::Coedge coedge : graph.body.coedges_of(face)) {
      const brep::Edge& edge = graph.body[coedge.edge];
      for (const Vec3 sample : spline ? graph.body.samples_of(coedge.edge) : std::span<const Vec3>())
        stance.z.add(dot(sample, frame.z));
      const Vec3 point = frame.to_local(graph.body[coedge.forward ? edge.start : edge.end]);
      const double angle = std::atan2(point.y, point.x);
      if (corners.empty()) stance.angle = angle;
      corners.push_back({length(brep::Vec2{point.x, point.y}), std::remainder(angle - stance.angle, 2 * pi)});
      stance.r.add(corners.back().x);
      angles.add(corners.back().y);
    }
  }
  if (corners.empty()) return {{0, 0}, {0, 0}};
  stance.angle = std::remainder(stance.angle + angles.middle(), 2 * pi);
  const Node& own = graph[node];
  double lean = 0;
  if (own.form == Form::plane) {
    stance.inner = dot(own.origin - frame.origin, own.direction);
    lean = dot(own.direction, frame.turn({-std::sin(stance.angle), std::cos(stance.angle), 0}));
  } else {
    stance.inner = stance.r.low;
    for (const brep::Vec2 corner : corners)
      lean += (corner.x - stance.r.middle()) * (corner.y - angles.middle());
    lean /= std::max(stance.r.size(), tolerance::copy) * std::max(angles.size(), tolerance::angle);
  }
  stance.lean = lean > least_lean ? 1 : lean < -least_lean ? -1 : 0;
  return stance;
}

bool same_stance(const Stance& a, const Stance& b) {
  const auto near = [](double x, double y) { return std::abs(x - y) <= tolerance::copy; };
  return a.lean == b.lean && near(a.z.low, b.z.low) && near(a.z.high, b.z.high) && near(a.r.high, b.r.high) &&
         near(a.inner, b.inner);
}

int fold_of(const std::vector<std::size_t>& copies, const std::vector<Stance>& stances) {
  std::vector<double> gaps(copies.size());
  std::ranges::transform(copies, gaps.begin(), [&](std::size_t node) { return stances[node].angle; });
  std::ranges::sort(gaps);
  gaps.push_back(gaps.front() + 2 * pi);
  for (std::size_t i = 0; i < copies.size(); ++i) gaps[i] = gaps[i + 1] - gaps[i];
  gaps.pop_back();
  std::ranges::sort(gaps);
  const double usual = gaps[(gaps.size() - 1) / 2];
  if (usual < tolerance::angle) return 0;
  const double fold = std::round(2 * pi / usual);
  const bool even = std::abs(2 * pi / fold - usual) <= tolerance::copy_spacing * usual;
  return even && fold <= 2 * static_cast<double>(copies.size()) ? static_cast<int>(fold) : 0;
}

bool holds(Interval outer, Interval inner) {
  return inner.low >= outer.low - tolerance::copy && inner.high <= outer.high + tolerance::copy;
}

/// Joins to each ring the open faces that it reaches without leaving its own limits.
void adopt_strays(const Graph& graph, const std::vector<Stance>& stances, std::vector<bool> stray,
                  brep::Partition& rings) {
  for (std::vector<std::size_t>& ring : rings.sets()) {
    if (ring.size() < fewest_in_a_ring) continue;
    Stance limits;
    for (const std::size_t node : ring) {
      limits.z.add(stances[node].z);
      limits.r.add(stances[node].r);
    }
    for (std::size_t i = 0; i < ring.size(); ++i) {
      for (const Link& link : graph.links(id_of(ring[i]))) {
        const std::size_t other = index(link.node);
        if (!stray[other] || !holds(limits.z, stances[other].z) || !holds(limits.r, stances[other].r))
          continue;
        stray[other] = false;
        rings.join(ring.front(), other);
        ring.push_back(other);
      }
    }
  }
}

Groups rings_of(const Graph& graph, const Groups& copies, const std::vector<Stance>& stances,
                const std::vector<bool>& open) {
  const auto many = [&](NodeId node) { return copies.of(node).size() >= fewest_in_a_ring; };
  brep::Partition rings(graph.size());
  std::vector<bool> stray = open;
  for (std::size_t node = 0; node < graph.size(); ++node) {
    if (!many(id_of(node))) continue;
    stray[node] = false;
    rings.join(node, copies.of(id_of(node)).front());
    for (const Link& link : graph.links(id_of(node))) {
      if (many(link.node)) rings.join(node, index(link.node));
    }
  }
  adopt_strays(graph, stances, std::move(stray), rings);
  return {rings.sets(), graph.size()};
}

std::optional<Helix> helix_along(std::span<const Vec3> points, const brep::Axis& axis, double slack) {
  const brep::Frame frame = frame_about(axis.origin, axis.direction);
  std::vector<brep::Vec2> unrolled;  // Angle and height.
  Interval radii;
  for (const Vec3 point : points) {
    const Vec3 local = frame.to_local(point);
    const double before = unrolled.empty() ? 0 : unrolled.back().x;
    unrolled.push_back({before + std::remainder(std::atan2(local.y, local.x) - before, 2 * pi), local.z});
    radii.add(length(brep::Vec2{local.x, local.y}));
  }
  const brep::Vec2 whole = unrolled.back() - unrolled.front();
  if (std::abs(whole.x) < least_winding || std::abs(whole.y) <= slack) return std::nullopt;
  const double slope = whole.y / whole.x;
  const double stray = tolerance::helix * std::min(std::abs(whole.y), 2 * pi * std::abs(slope));
  const bool even = std::ranges::all_of(unrolled, [&](brep::Vec2 point) {
    return std::abs(point.y - unrolled.front().y - slope * (point.x - unrolled.front().x)) <= stray;
  });
  const bool round = radii.size() <= tolerance::helix_taper * std::abs(whole.y) + stray;
  return even && round ? std::optional(Helix{axis, 2 * pi * slope}) : std::nullopt;
}

std::optional<Helix> helix_of(const brep::Body& body, brep::EdgeId id,
                              const std::optional<brep::Axis>& axis) {
  const brep::Edge& edge = body[id];
  if (!std::holds_alternative<brep::SplineCurve>(edge.curve) ||
      std::ranges::count(edge.faces, FaceId::none) > 0)
    return std::nullopt;
  for (const auto& each :
       {axis_of(body[edge.faces[0]].surface), axis_of(body[edge.faces[1]].surface), axis}) {
    if (!each) continue;
    if (const auto helix = helix_along(body.samples_of(id), *each, tolerance::coaxial * body.tolerance))
      return helix;
  }
  return std::nullopt;
}

}  // namespace

Groups::Groups(std::vector<std::vector<std::size_t>> sets, std::size_t nodes)
    : sets_(std::move(sets)), set_of_(nodes) {
  for (std::size_t set = 0; set < sets_.size(); ++set) {
    std::ranges::sort(sets_[set]);
    for (const std::size_t node : sets_[set]) set_of_[node] = set;
  }
}

std::span<const std::size_t> Groups::of(NodeId node) const {
  return index(node) < set_of_.size() ? sets_[set_of_[index(node)]] : std::span<const std::size_t>();
}

Groups recesses_of(const Graph& graph, const std::vector<bool>& open) {
  brep::Partition recesses(graph.size());
  for (std::size_t node = 0; node < graph.size(); ++node) {
    for (const Link& link : graph.links(id_of(node))) {
      const Convexity convexity = link.meeting.convexity;
      if (open[node] && open[index(link.node)] && (is_hollow(convexity) || convexity == Convexity::smooth))
        recesses.join(node, index(link.node));
    }
  }
  return {recesses.sets(), graph.size()};
}

Interval radii_of(const Graph& graph, NodeId node, const brep::Axis& axis) {
  Interval radii;
  for (const FaceId face : graph.faces(node)) {
    for (const brep::Coedge coedge : graph.body.coedges_of(face)) {
      for (const Vec3 point : graph.body.samples_of(coedge.edge)) radii.add(distance(point, axis));
    }
  }
  return radii;
}

Repeats repeats_about(const Graph& graph, const brep::Frame& frame, const std::vector<bool>& open) {
  std::vector<Stance> stances(graph.size());
  for (std::size_t node = 0; node < graph.size(); ++node) {
    if (open[node]) stances[node] = stance_of(graph, id_of(node), frame);
  }
  const auto key = [&](std::size_t node) {
    return open[node] ? stances[node].z.low + stances[node].r.high : -static_cast<double>(node);
  };
  const auto same = [&](std::size_t a, std::size_t b) {
    return open[a] && open[b] && graph[id_of(a)].form == graph[id_of(b)].form &&
           graph[id_of(a)].hollow == graph[id_of(b)].hollow && same_stance(stances[a], stances[b]);
  };
  Groups copies(brep::cluster(graph.size(), key, 2 * tolerance::copy, same), graph.size());
  std::vector<int> folds(graph.size());
  for (const auto& set : copies.all()) {
    const int fold = set.size() > 1 ? fold_of(set, stances) : 1;
    for (const std::size_t node : set) folds[node] = fold;
  }
  Groups rings = rings_of(graph, copies, stances, open);
  return {std::move(copies), std::move(rings), std::move(folds)};
}

Helices helices_of(const Graph& graph, const std::optional<brep::Axis>& axis) {
  std::vector<std::optional<Helix>> own(graph.size());
  std::vector<std::size_t> evidence(graph.size());
  for (std::uint32_t edge = 0; edge < graph.body.edges.size(); ++edge) {
    const auto helix = helix_of(graph.body, brep::EdgeId{edge}, axis);
    if (!helix) continue;
    for (const FaceId face : graph.body.edges[edge].faces) {
      const std::size_t node = index(graph.node_of(face));
      if (graph.body.edges[edge].samples.count <= evidence[node]) continue;
      evidence[node] = graph.body.edges[edge].samples.count;
      own[node] = helix;
    }
  }
  brep::Partition groups(graph.size());
  for (std::size_t node = 0; node < graph.size(); ++node) {
    const std::optional<Helix>& mine = own[node];
    if (!mine) continue;
    for (const Link& link : graph.links(id_of(node))) {
      const std::optional<Helix>& other = own[index(link.node)];
      if (other && std::abs(other->pitch / mine->pitch - 1) <= tolerance::helix)
        groups.join(node, index(link.node));
    }
  }
  return {{groups.sets(), graph.size()}, std::move(own)};
}

}  // namespace swarf::graph
