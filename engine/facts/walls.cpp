// Facts about faces as a tool that comes from one direction sees them, and about groups of faces.
#include <algorithm>
#include <cmath>
#include <unordered_set>

#include "brep/measure.hpp"
#include "brep/tolerance.hpp"
#include "facts/subjects.hpp"
#include "model/milling/walls.hpp"

namespace swarf::infer {
namespace {

using brep::Vec3;
using dsl::Value;
using graph::Form;
using graph::Graph;
using graph::Link;
using graph::NodeId;
using Faces = std::span<const Value>;

/// An outline is squared up to one of this many of its largest flat walls.
constexpr std::size_t most_bearings = 8;

brep::Interval span_of(const Graph& graph, Faces faces, Vec3 direction) {
  brep::Interval range;
  for (const Value& face : faces) range.add(edge_extent(graph, node_of(face), direction));
  return range;
}

/// Calls `visit` with each face and each of its edges that leads to another node.
template <class Visit>
void each_border(const Graph& graph, Faces faces, const Visit& visit) {
  for (const Value& each : faces) {
    for (const brep::FaceId face : graph.faces(node_of(each))) {
      for (const brep::Coedge coedge : graph.body.coedges_of(face)) {
        if (graph.node_of(graph.body.beyond(coedge)) != node_of(each)) visit(face, coedge.edge);
      }
    }
  }
}

/// Seen along `direction`, the step from `from` to the farthest point of the faces' edges.
Vec3 farthest_step(const Graph& graph, Faces faces, Vec3 from, Vec3 direction) {
  Vec3 best;
  each_border(graph, faces, [&](brep::FaceId, brep::EdgeId edge) {
    for (const Vec3 point : graph.body.samples_of(edge)) {
      const Vec3 step = across(point - from, direction);
      if (dot(step, step) > dot(best, best)) best = step;
    }
  });
  return best;
}

/// The directions, square to `direction`, that a rectangle round the faces may lie along.
std::vector<Vec3> bearings_of(const Graph& graph, Faces faces, Vec3 direction) {
  std::vector<NodeId> flats;
  for (const Value& face : faces) {
    const graph::Node& node = graph[node_of(face)];
    if (node.form == Form::plane && !graph::parallel(node.direction, direction))
      flats.push_back(node_of(face));
  }
  if (flats.size() > most_bearings)
    std::ranges::sort(flats, std::greater(), [&](NodeId flat) { return graph.area(flat); });
  std::vector<Vec3> bearings;
  const auto add = [&](Vec3 bearing) {
    const auto same = [&](Vec3 other) {
      return graph::parallel(other, bearing) || graph::square(other, bearing);
    };
    if (bearings.size() < most_bearings && length(bearing) > 0 && std::ranges::none_of(bearings, same))
      bearings.push_back(bearing);
  };
  for (const NodeId flat : flats) add(unit(across(graph[flat].direction, direction)));
  if (bearings.empty()) {
    each_border(graph, faces, [&](brep::FaceId, brep::EdgeId edge) {
      const auto points = graph.body.samples_of(edge);
      const Vec3 chord = across(points.back() - points.front(), direction);
      if (length(chord) > graph.body.tolerance) add(unit(chord));
    });
  }
  if (bearings.empty()) add(brep::frame_about({}, direction).x);
  return bearings;
}

/// Along the longer side of the least rectangle round the faces, seen along a direction.
Value lengthwise(Context& c, const Value* a) {
  const Graph& graph = graph_of(c);
  const Vec3 direction = unit(vector_of(a[1]));
  Value best = Value::missing();
  double least = brep::infinity;
  for (const Vec3 x : bearings_of(graph, a->list(), direction)) {
    const Vec3 y = cross(direction, x);
    const double one = span_of(graph, a->list(), x).size();
    const double other = span_of(graph, a->list(), y).size();
    // Of two rectangles with one area, as round any triangle, the squatter wins.
    const double cost = one * other + tolerance::tie * (one * one + other * other);
    if (cost >= least) continue;
    least = cost;
    best = value_of(one >= other ? x : y);
  }
  return best;
}

Value entry(Context& c, const Value* a) {
  const Vec3 z = unit(vector_of(a[1]));
  const Vec3 x = unit(across(vector_of(a[2]), z));
  const auto span = [&](Vec3 direction) { return span_of(graph_of(c), a->list(), direction); };
  const Vec3 y = cross(z, x);
  return a->list().empty() ? Value::missing()
                           : value_of(x * span(x).middle() + y * span(y).middle() + z * span(z).low);
}

/// At a ring's outermost point its faces look outwards if the material is inside it.
Value looks_inward(Context& c, const Value* a) {
  const Graph& graph = graph_of(c);
  if (a->list().empty()) return Value::truth(false);
  const Vec3 direction = unit(vector_of(a[1]));
  const Vec3 from = graph[node_of(a->list().front())].box.centre();
  const Vec3 outermost = farthest_step(graph, a->list(), from, direction);
  double outwards = 0;
  for (const Value& wall : a->list()) {
    double own = 0;
    each_border(graph, std::span(&wall, 1), [&](brep::FaceId face, brep::EdgeId edge) {
      for (const Vec3 point : graph.body.samples_of(edge)) {
        if (own == 0 && distance(across(point - from, direction), outermost) <= c.scene.tolerance)
          own = dot(outward_normal(graph.body, face, point), outermost);
      }
    });
    outwards += own;
  }
  return Value::truth(outwards < 0);
}

/// The least and greatest cosine between a direction and a curved face's normals, along its edges.
brep::Interval leaning(const Graph& graph, const Value& face, Vec3 direction) {
  const graph::Node& node = graph[node_of(face)];
  brep::Interval range;
  if (node.form == Form::plane || runs_along(node, direction)) {
    range.add(node.form == Form::plane ? dot(node.direction, direction) : 0);
    return range;
  }
  each_border(graph, std::span(&face, 1), [&](brep::FaceId own, brep::EdgeId edge) {
    const auto points = graph.body.samples_of(edge);
    for (const Vec3 point : {points.front(), points[points.size() / 2], points.back()})
      range.add(dot(outward_normal(graph.body, own, point), direction));
  });
  return range;
}

Value hidden(Context& c, const Value* a) {
  return Value::truth(std::ranges::any_of(a->list(), [&](const Value& face) {
    return leaning(graph_of(c), face, unit(vector_of(a[1]))).high > tolerance::tangency;
  }));
}

Value roofed(Context& c, const Value* a) {
  const Graph& graph = graph_of(c);
  const Vec3 direction = unit(vector_of(a[1]));
  return Value::truth(std::ranges::any_of(a->list(), [&](const Value& face) {
    return std::ranges::any_of(graph.links(node_of(face)), [&](const Link& link) {
      if (!is_hollow(link.meeting.convexity)) return false;
      return is_smooth(link.meeting.convexity)
                 ? leaning(graph, value_of(link.node), direction).high > tolerance::tangency
                 : dot(normal_beyond(graph, link), direction) > tolerance::tangency;
    });
  }));
}

Value slope(Context& c, const Value* a) {
  const brep::Interval range = leaning(graph_of(c), a[0], unit(vector_of(a[1])));
  if (range.empty() || range.size() > tolerance::tangency) return Value::missing();
  return {std::acos(std::clamp(range.middle(), -1.0, 1.0))};
}

Value sunk(Context& c, const Value* a) {
  const graph::Node& plane = graph_of(c)[node_of(a[1])];
  if (plane.form != Form::plane || a->list().empty()) return Value::missing();
  return {dot(plane.origin, plane.direction) - span_of(graph_of(c), a->list(), plane.direction).low};
}

/// The faces of a list that are joined to `seed` through others of the list, and are not yet `seen`.
std::vector<NodeId> spread(const Graph& graph, NodeId seed, Faces sorted, std::unordered_set<NodeId>& seen) {
  std::vector<NodeId> group;
  if (seen.insert(seed).second) group.push_back(seed);
  for (std::size_t i = 0; i < group.size(); ++i) {
    for (const Link& link : graph.links(group[i])) {
      if (std::ranges::binary_search(sorted, value_of(link.node).x, {}, &Value::x) &&
          seen.insert(link.node).second)
        group.push_back(link.node);
    }
  }
  return group;
}

Faces in_order(Context& c, Faces faces) {
  if (std::ranges::is_sorted(faces, {}, &Value::x)) return faces;
  const auto copy = c.lists.allocate(faces.size());
  std::ranges::partial_sort_copy(faces, copy, {}, &Value::x, &Value::x);
  return copy;
}

Value one_of_each(Context& c, const Value* a) {
  const Faces sorted = in_order(c, a->list());
  std::unordered_set<NodeId> seen;
  std::vector<NodeId> seeds;
  for (const Value& face : sorted) {
    if (!spread(graph_of(c), node_of(face), sorted, seen).empty()) seeds.push_back(node_of(face));
  }
  return list_of(c, seeds);
}

Value walled(Context& c, const Value* a) {
  const Graph& graph = graph_of(c);
  return Value::truth(std::ranges::any_of(graph.faces(node_of(*a)), [&](brep::FaceId face) {
    const auto loops = graph.body.loops_of(face);
    return !loops.empty() &&
           std::ranges::any_of(graph.body.coedges_of(loops.front()), [&](brep::Coedge coedge) {
             return is_hollow(graph.meeting(coedge.edge).convexity);
           });
  }));
}

void add_views(FactTable& table) {
  const std::vector seen = {types::faces, types::direction};
  table.add("span", seen, types::length, "The size of their edges along the direction.",
            [](Context& c, const Value* a) {
              const brep::Interval range = span_of(graph_of(c), a->list(), unit(vector_of(a[1])));
              return range.empty() ? Value::missing() : Value{range.size()};
            });
  table.add("lengthwise", seen, types::direction,
            "Along the longer side of the least rectangle round them, seen along the direction.", lengthwise);
  table.add("entry", {types::faces, types::direction, types::direction}, types::point,
            "Where the first direction enters their box, in the middle; the second is an edge of the box.",
            entry);
  table.add("looks_inward", seen, types::truth, "A ring of walls along the direction has air inside it.",
            looks_inward);
  table.add("hidden", seen, types::truth, "Some of them look away from a tool that goes in this way.",
            hidden);
  table.add("roofed", seen, types::truth,
            "Across an inside corner they meet a face that looks away from a tool that goes in this way.",
            roofed);
  table.add("slope", {types::face, types::direction}, types::angle,
            "Between its normal and the direction; missing if that varies.", slope);
  table.add("sunk", {types::faces, types::face}, types::length,
            "How far they reach behind a plane; negative if they stay in front of it.", sunk);
}

void add_groups(FactTable& table) {
  table.add("blends", {types::faces}, types::faces,
            "The fillets and chamfers between a chain's walls and its base.", [](Context& c, const Value* a) {
              const graph::Chain* own = c.scene.faces().chain_of(*a);
              return own ? list_of(c, own->blends) : Value::missing();
            });
  table.add("openings", {types::faces}, types::number,
            "How many stretches round a chain's base have no wall.", [](Context& c, const Value* a) {
              const graph::Chain* own = c.scene.faces().chain_of(*a);
              return own ? Value{static_cast<double>(own->openings)} : Value::missing();
            });
  table.add("perimeter", {types::face}, types::length, "The length of its edges with other faces.",
            [](Context& c, const Value* a) {
              const Graph& graph = graph_of(c);
              double sum = 0;
              each_border(graph, std::span(a, 1),
                          [&](brep::FaceId, brep::EdgeId edge) { sum += length_of(graph.body[edge]); });
              return Value{sum};
            });
  table.add("walled", {types::face}, types::truth, "A face rises from the outer loop of this plane.", walled);
  table.add(
      "walls_beside", {types::face, types::direction}, types::faces,
      "The faces that run along the direction and are joined to it by edges that do, itself among them.",
      [](Context& c, const Value* a) {
        return list_of(c, walls_beside(graph_of(c), node_of(a[0]), unit(vector_of(a[1]))));
      });
  table.add("joined", {types::face, types::faces}, types::faces,
            "It, and the faces of the list that it reaches through faces of the list.",
            [](Context& c, const Value* a) {
              std::unordered_set<NodeId> seen;
              return list_of(c, spread(graph_of(c), node_of(a[0]), in_order(c, a[1].list()), seen));
            });
  table.add("one_of_each", {types::faces}, types::faces, "One face from each group of them that is joined.",
            one_of_each);
}

}  // namespace

void add_wall_facts(FactTable& table) {
  table.begin("Walls", "Faces as a tool from one direction sees them, and groups of faces.");
  add_views(table);
  add_groups(table);
}

}  // namespace swarf::infer
