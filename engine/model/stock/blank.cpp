#include "model/stock/blank.hpp"

#include <algorithm>
#include <array>

#include "brep/cluster.hpp"
#include "brep/measure.hpp"
#include "brep/tolerance.hpp"

namespace swarf::graph {
namespace {

using brep::Frame;
using brep::Interval;

/// Only the directions with the most area are tried as axes of a block.
constexpr std::size_t most_directions = 8;

/// The planes that share one normal, either way round, or the cylinders that share an axis.
struct Bearing {
  Vec3 direction;
  double area = 0;
  double outer_area = 0;  ///< Of the planes that nothing stands out beyond.
};

Interval rough_extent(const brep::Body& body, Vec3 direction) {
  Interval range;
  for (const Vec3& point : body.vertices) range.add(dot(point, direction));
  for (const brep::Edge& edge : body.edges) {
    if (edge.samples.count <= 2) continue;
    for (const Vec3& point : std::span(body.samples).subspan(edge.samples.first, edge.samples.count))
      range.add(dot(point, direction));
  }
  return range;
}

Interval exact_extent(const Graph& graph, Vec3 direction) {
  Interval range;
  for (const Vec3& point : graph.body.vertices) range.add(dot(point, direction));
  for (std::uint32_t i = 0; i < graph.body.edges.size(); ++i) {
    if (graph.body.edges[i].samples.count > 2) range.add(extent(graph.body, brep::EdgeId{i}, direction));
  }
  for (std::uint32_t i = 0; i < graph.size(); ++i) {
    const Node& node = graph[NodeId{i}];
    if (node.form < Form::torus || node.hollow) continue;
    for (const FaceId face : graph.faces(NodeId{i})) add_bulge(graph.body, face, direction, range);
  }
  return range;
}

std::vector<Bearing> bearings_of(const Graph& graph) {
  std::vector<NodeId> straight;
  for (std::uint32_t i = 0; i < graph.size(); ++i) {
    if (graph[NodeId{i}].form <= Form::cylinder) straight.push_back(NodeId{i});
  }
  const auto direction = [&](std::size_t i) { return graph[straight[i]].direction; };
  auto groups = brep::cluster(
      straight.size(),
      [&](std::size_t i) {
        return std::abs(dot(direction(i), Vec3{0.5377, 0.3188, 0.7806}));
      },
      tolerance::angle, [&](std::size_t a, std::size_t b) { return parallel(direction(a), direction(b)); });

  std::vector<std::pair<Bearing, const std::vector<std::size_t>*>> ranked;
  for (const auto& group : groups) {
    Bearing bearing{direction(group.front())};
    for (const std::size_t i : group)
      bearing.area += graph[straight[i]].form == Form::plane ? graph.area(straight[i]) : 0;
    ranked.emplace_back(bearing, &group);
  }
  std::ranges::stable_sort(ranked, std::greater(), [](const auto& each) { return each.first.area; });
  ranked.resize(std::min(ranked.size(), most_directions));

  std::vector<Bearing> bearings;
  for (auto& [bearing, group] : ranked) {
    const Interval range = rough_extent(graph.body, bearing.direction);
    for (const std::size_t i : *group) {
      const Node& node = graph[straight[i]];
      const double limit = dot(node.direction, bearing.direction) > 0 ? range.high : range.low;
      const bool outer =
          std::abs(dot(node.origin, bearing.direction) - limit) <= tolerance::coaxial * graph.body.tolerance;
      if (node.form == Form::plane && outer) bearing.outer_area += graph.area(straight[i]);
    }
    bearings.push_back(bearing);
  }
  return bearings;
}

/// With no second direction to go by, a block lies along the part's farthest reach from its middle.
Frame frame_along_reach(const brep::Body& body, Vec3 z) {
  Vec3 middle;
  for (const Vec3& point : body.vertices) middle = middle + point / static_cast<double>(body.vertices.size());
  Vec3 reach;
  for (const Vec3& point : body.vertices) {
    if (length(across(point - middle, z)) > length(reach)) reach = across(point - middle, z);
  }
  return length(reach) > body.tolerance ? Frame{{}, unit(reach), cross(z, unit(reach)), z}
                                        : frame_about({}, z);
}

Frame best_frame(const Graph& graph) {
  const std::vector<Bearing> bearings = bearings_of(graph);
  if (bearings.empty()) return {};
  const Bearing& main = *std::ranges::max_element(bearings, {}, &Bearing::outer_area);
  std::optional<Frame> best;
  double most = main.outer_area * (1 - tolerance::tie);
  for (auto z = bearings.begin(); z != bearings.end(); ++z) {
    for (auto x = std::next(z); x != bearings.end(); ++x) {
      if (!square(z->direction, x->direction)) continue;
      const Vec3 y = unit(cross(z->direction, x->direction));
      double area = z->outer_area + x->outer_area;
      for (const Bearing& third : bearings) area += parallel(third.direction, y) ? third.outer_area : 0;
      if (area <= most) continue;
      most = area * (1 + tolerance::tie);
      best = Frame{{}, cross(y, z->direction), y, z->direction};
    }
  }
  return best ? *best : frame_along_reach(graph.body, main.direction);
}

}  // namespace

double Blank::volume() const { return (bar ? 2 * brep::pi : 8) * half.x * half.y * half.z; }

Interval Blank::extent(Vec3 direction) const {
  const Vec3 reach{half.x * dot(direction, frame.x), half.y * dot(direction, frame.y),
                   half.z * dot(direction, frame.z)};
  const double span =
      std::abs(reach.z) + (bar ? std::hypot(reach.x, reach.y) : std::abs(reach.x) + std::abs(reach.y));
  return {dot(frame.origin, direction) - span, dot(frame.origin, direction) + span};
}

bool Blank::aligned(Vec3 direction) const {
  return parallel(direction, frame.z) ||
         (!bar && (parallel(direction, frame.x) || parallel(direction, frame.y)));
}

bool Blank::bears(const Node& node, double tolerance) const {
  const double slack = tolerance::coaxial * tolerance;
  if (node.form == Form::plane) {
    return aligned(node.direction) &&
           std::abs(dot(node.origin, node.direction) - extent(node.direction).high) <= slack;
  }
  return bar && node.form == Form::cylinder && !node.hollow && parallel(node.direction, frame.z) &&
         std::abs(node.radius - half.x) <= slack &&
         distance(frame.origin, brep::Axis{node.origin, node.direction}) <= slack;
}

Blank block_around(const Graph& graph) {
  Frame frame = best_frame(graph);
  const std::array ranges = {exact_extent(graph, frame.x), exact_extent(graph, frame.y),
                             exact_extent(graph, frame.z)};
  frame.origin = frame.turn({ranges[0].middle(), ranges[1].middle(), ranges[2].middle()});
  return {false, frame, Vec3{ranges[0].size(), ranges[1].size(), ranges[2].size()} / 2};
}

Blank bar_around(const Graph& graph, const Frame& turning_frame) {
  Frame frame = turning_frame;
  const Interval along = exact_extent(graph, frame.z);
  frame.origin = across(frame.origin, frame.z) + frame.z * along.middle();
  double radius = std::max(exact_extent(graph, frame.x).high - dot(frame.origin, frame.x), 0.0);
  for (const Vec3& point : graph.body.samples) radius = std::max(radius, distance(point, frame.axis()));
  return {true, frame, {radius, radius, along.size() / 2}};
}

}  // namespace swarf::graph
