#include "model/stock/blank.hpp"

#include <algorithm>
#include <array>
#include <tuple>

#include "brep/cluster.hpp"
#include "brep/measure.hpp"
#include "brep/tolerance.hpp"

namespace swarf::graph {
namespace {

using brep::Frame;
using brep::Interval;

/// Only the directions with the most area are tried as axes of a block.
constexpr std::size_t most_directions = 8;
/// Each side of a hull that is tried as one costs a pass over the hull.
constexpr std::size_t most_hull_sides = 1000;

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

  for (auto& group : groups) std::ranges::sort(group);
  std::ranges::sort(groups);

  std::vector<std::pair<Bearing, const std::vector<std::size_t>*>> ranked;
  for (const auto& group : groups) {
    Bearing bearing{direction(group.front())};
    for (const std::size_t i : group)
      bearing.area += graph[straight[i]].form == Form::plane ? graph.area(straight[i]) : 0;
    ranked.emplace_back(bearing, &group);
  }
  std::ranges::stable_sort(ranked, std::greater(),
                           [](const auto& each) { return static_cast<float>(each.first.area); });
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

/// The frame whose sides have the most of the part's area on them.
Frame best_borne(const Graph& graph, const std::vector<Bearing>& bearings) {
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

/// The convex hull of the body's edges as seen along z, anticlockwise.
std::vector<brep::Vec2> hull_in(const brep::Body& body, const Frame& frame) {
  std::vector<brep::Vec2> points, hull;
  const auto add = [&](Vec3 point) { points.push_back({dot(point, frame.x), dot(point, frame.y)}); };
  std::ranges::for_each(body.samples, add);
  // A wide arc bulges too far between its samples.
  constexpr int steps = 32;
  for (const brep::Edge& edge : body.edges) {
    const auto* circle = std::get_if<brep::Circle>(&edge.curve);
    if (circle == nullptr || circle->radius < body.box.diagonal() / 8) continue;
    for (int i = 1; i < steps; ++i) add(point_at(edge.curve, edge.t0 + (edge.t1 - edge.t0) * i / steps));
  }
  std::ranges::sort(points, {}, [](brep::Vec2 point) { return std::pair(point.x, point.y); });
  for (int half = 0; half < 2 && !points.empty(); ++half) {
    const std::size_t start = hull.size();
    for (const brep::Vec2 point : points) {
      while (hull.size() >= start + 2 && cross(hull.back() - hull[hull.size() - 2], point - hull.back()) <= 0)
        hull.pop_back();
      hull.push_back(point);
    }
    hull.pop_back();
    std::ranges::reverse(points);
  }
  return hull;
}

/// Turns a frame about z to where the block is least. A small flat on an outline says nothing of how a plate
/// was sawn, so this is done where the block's sides are nearly all milled away.
Frame turned_to_fit(const Graph& graph, const Frame& frame, const std::vector<Bearing>& bearings) {
  constexpr double least_borne = 0.2, worth_turning = 0.97;
  const double one = rough_extent(graph.body, frame.x).size(),
               other = rough_extent(graph.body, frame.y).size();
  double on_x = 0, on_y = 0;
  for (const Bearing& bearing : bearings) {
    on_x += parallel(bearing.direction, frame.x) ? bearing.outer_area : 0;
    on_y += parallel(bearing.direction, frame.y) ? bearing.outer_area : 0;
  }
  // Flats along one direction alone are weaker evidence than a square corner.
  const double borne = (on_x + on_y) * (on_x > 0 && on_y > 0 ? 1 : 0.5);
  if (borne >= least_borne * 2 * (one + other) * rough_extent(graph.body, frame.z).size()) return frame;

  const std::vector<brep::Vec2> hull = hull_in(graph.body, frame);
  const auto section = [&](brep::Vec2 along) {
    Interval a, b;
    for (const brep::Vec2 point : hull) {
      a.add(dot(point, along));
      b.add(cross(along, point));
    }
    return a.size() * b.size();
  };
  brep::Vec2 best{1, 0};
  double least = one * other;
  const auto consider = [&](brep::Vec2 along, double gain) {
    if (length(along) <= graph.body.tolerance) return;
    along = along * (1 / length(along));
    if (const double area = section(along); area < least * gain)
      std::tie(best, least) = std::pair(along, area);
  };
  for (const Bearing& bearing : bearings) {
    if (square(bearing.direction, frame.z))
      consider({dot(bearing.direction, frame.x), dot(bearing.direction, frame.y)}, worth_turning);
  }
  const auto [flat, by_flats] = std::pair(best, least);
  for (std::size_t i = 0; i < hull.size() && hull.size() <= most_hull_sides; ++i)
    consider(hull[(i + 1) % hull.size()] - hull[i], 1 - tolerance::tie);
  if (least >= by_flats * worth_turning) best = flat;
  const Vec3 x = frame.x * best.x + frame.y * best.y;
  return {{}, x, cross(frame.z, x), frame.z};
}

Frame best_frame(const Graph& graph) {
  const std::vector<Bearing> bearings = bearings_of(graph);
  if (bearings.empty()) return {};
  const Frame borne = best_borne(graph, bearings);
  Frame frame = borne;
  const Vec3 main = std::ranges::max(bearings, {}, &Bearing::outer_area).direction;
  if (parallel(main, frame.x)) frame = {{}, frame.y, frame.z, frame.x};
  if (parallel(main, frame.y)) frame = {{}, frame.z, frame.x, frame.y};
  const Frame turned = turned_to_fit(graph, frame, bearings);
  return parallel(turned.x, frame.x) ? borne : turned;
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
  // Its x is along the first flat or cross hole, so that nothing about it depends on the file's axes.
  Frame frame = turning_frame;
  for (std::uint32_t i = 0; i < graph.size(); ++i) {
    const Node& node = graph[NodeId{i}];
    const Vec3 x = square(node.direction, frame.z) ? node.direction
                   : node.form == Form::cylinder && parallel(node.direction, frame.z)
                       ? across(node.origin - frame.origin, frame.z)
                       : Vec3{};
    if (length(x) <= tolerance::touch) continue;
    frame.x = unit(across(x, frame.z));
    frame.y = cross(frame.z, frame.x);
    break;
  }
  const Interval along = exact_extent(graph, frame.z);
  frame.origin = across(frame.origin, frame.z) + frame.z * along.middle();
  double radius = std::max(exact_extent(graph, frame.x).high - dot(frame.origin, frame.x), 0.0);
  for (const Vec3& point : graph.body.samples) radius = std::max(radius, distance(point, frame.axis()));
  return {true, frame, {radius, radius, along.size() / 2}};
}

}  // namespace swarf::graph
