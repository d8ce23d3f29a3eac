// Facts about single faces of the graph, and about how two faces lie to each other.
#include <algorithm>
#include <cmath>

#include "brep/measure.hpp"
#include "brep/tolerance.hpp"
#include "facts/subjects.hpp"

namespace swarf::infer {
namespace {

using brep::Vec3;
using dsl::Value;
using graph::Convexity;
using graph::Form;
using graph::Node;
using graph::NodeId;

const Node& node(Context& c, const Value& face) { return graph_of(c)[node_of(face)]; }
bool has_axis(const Node& face) {
  return face.form != Form::plane && dot(face.direction, face.direction) > 0;
}
double slack(const Context& c) { return tolerance::coaxial * c.scene.tolerance; }

/// A plane is known by its normal and the others by their axis, so between a plane and another kind
/// "parallel" and "square" change places.
template <bool Parallel>
Value all_lie(Context& c, const Value* a) {
  const Node& other = node(c, a[1]);
  return Value::truth(std::ranges::all_of(a[0].list(), [&](const Value& each) {
    const Node& face = node(c, each);
    const bool alike = (face.form == Form::plane) == (other.form == Form::plane);
    return alike == Parallel ? graph::parallel(face.direction, other.direction)
                             : graph::square(face.direction, other.direction);
  }));
}

template <bool (*Wanted)(Convexity)>
Value linked(Context& c, const Value* a) {
  const auto links = graph_of(c).links(node_of(a[0]), node_of(a[1]));
  return Value::truth(
      std::ranges::any_of(links, [](const graph::Link& link) { return Wanted(link.meeting.convexity); }));
}

template <bool (*Wanted)(Convexity)>
Value around(Context& c, const Value* a) {
  std::vector<NodeId> own;
  std::vector<NodeId> found;
  for (const Value& face : a->list()) own.push_back(node_of(face));
  std::ranges::sort(own);
  for (const NodeId face : own) {
    for (const graph::Link& link : graph_of(c).links(face)) {
      if (Wanted(link.meeting.convexity) && !std::ranges::binary_search(own, link.node))
        found.push_back(link.node);
    }
  }
  std::ranges::sort(found);
  found.erase(std::unique(found.begin(), found.end()), found.end());
  return list_of(c, found);
}

bool any_edge(Convexity /*any*/) { return true; }
bool concave_edge(Convexity convexity) { return convexity == Convexity::concave; }
bool convex_edge(Convexity convexity) { return convexity == Convexity::convex; }

Value distance_between(Context& c, const Value* a) {
  const Node* one = &node(c, a[0]);
  const Node* other = &node(c, a[1]);
  if (one->form != Form::plane) std::swap(one, other);
  const Vec3 apart = other->origin - one->origin;
  if (one->form != Form::plane) {
    return graph::parallel(one->direction, other->direction) ? Value{length(across(apart, one->direction))}
                                                             : Value::missing();
  }
  const bool level = other->form == Form::plane
                         ? graph::parallel(one->direction, other->direction)
                         : other->form == Form::sphere || graph::square(one->direction, other->direction);
  return level ? Value{std::abs(dot(apart, one->direction))} : Value::missing();
}

brep::Interval extent_of(Context& c, const Value& faces, Vec3 direction) {
  brep::Interval range;
  for (const Value& face : faces.list()) range.add(graph_of(c).extent(node_of(face), direction));
  return range;
}

/// The mean of the points of the faces' own boundary, weighted by length; it does not depend on the pose.
Value centre_of(Context& c, const Value* a) {
  const graph::Graph& graph = graph_of(c);
  Vec3 moment;
  double total = 0;
  for (const Value& each : a->list()) {
    for (const brep::FaceId face : graph.faces(node_of(each))) {
      for (const brep::Coedge coedge : graph.body.coedges_of(face)) {
        if (graph.node_of(graph.body.beyond(coedge)) == node_of(each)) continue;
        const auto points = graph.body.samples_of(coedge.edge);
        for (std::size_t i = 1; i < points.size(); ++i) {
          const double weight = distance(points[i - 1], points[i]);
          moment = moment + (points[i - 1] + points[i]) * (weight / 2);
          total += weight;
        }
      }
    }
  }
  return total > 0 ? value_of(moment / total) : Value::missing();
}

void add_face_measurements(FactTable& table) {
  const std::vector one = {types::face};
  table.add("normal", one, types::direction, "A plane's normal, out of the material.",
            [](Context& c, const Value* a) {
              return node(c, *a).form == Form::plane ? value_of(node(c, *a).direction) : Value::missing();
            });
  table.add("axis", one, types::direction,
            "The axis of a cylinder, cone or torus, either way round, or of a swept spline.",
            [](Context& c, const Value* a) {
              return has_axis(node(c, *a)) ? value_of(node(c, *a).direction) : Value::missing();
            });
  table.add("radius", one, types::length, "The radius of a cylinder, a sphere or a torus's tube.",
            [](Context& c, const Value* a) {
              return node(c, *a).radius > 0 ? Value{node(c, *a).radius} : Value::missing();
            });
  table.add("area", {types::faces}, types::area, "Their area.", [](Context& c, const Value* a) {
    Value total;
    for (const Value& face : a->list()) total.x += graph_of(c).area(node_of(face));
    return total;
  });
  table.add("centre", {types::faces}, types::point, "The middle of their edges.", centre_of);
  table.add("extent", {types::faces, types::direction}, types::length, "Their size along a direction.",
            [](Context& c, const Value* a) {
              const brep::Interval range = extent_of(c, a[0], vector_of(a[1]));
              return range.empty() ? Value::missing() : Value{range.size()};
            });
  table.add("reach", {types::faces, types::direction}, types::length,
            "How far along a direction their farthest point lies.", [](Context& c, const Value* a) {
              const brep::Interval range = extent_of(c, a[0], vector_of(a[1]));
              return range.empty() ? Value::missing() : Value{range.high};
            });
  table.add("stock", one, types::truth, "It lies on the blank's own surface.",
            [](Context& c, const Value* a) { return Value::truth(c.scene.faces().is_stock(node_of(*a))); });
  table.add("in_profile", one, types::truth, "It is in the profile of a shape of revolution, such as a hole.",
            [](Context& c, const Value* a) {
              return Value::truth(c.scene.faces().shape(node_of(*a)) != FaceModel::no_shape);
            });
  table.add("turned", one, types::truth, "It is in a profile on the part's turning axis.",
            [](Context& c, const Value* a) {
              return Value::truth(c.scene.on_axis(c.scene.faces().shape(node_of(*a))));
            });
}

void add_adjacency(FactTable& table) {
  const std::vector two = {types::face, types::face};
  table.add("neighbours", {types::face}, types::faces, "The faces that share an edge with it.",
            [](Context& c, const Value* a) { return c.scene.faces().neighbours(node_of(*a)); });
  table.add("neighbours", {types::faces}, types::faces,
            "The other faces that share an edge with one of them.", around<any_edge>);
  table.add("concave_neighbours", {types::faces}, types::faces, "Those that meet them in an inside corner.",
            around<concave_edge>);
  table.add("convex_neighbours", {types::faces}, types::faces, "Those that meet them in an outside corner.",
            around<convex_edge>);
  table.add("tangent_neighbours", {types::faces}, types::faces, "Those that meet them smoothly.",
            around<graph::is_smooth>);
  table.add("adjacent", two, types::truth, "They share an edge.", linked<any_edge>, "neighbours");
  table.add("concave", two, types::truth, "They meet in an inside corner.", linked<concave_edge>,
            "neighbours");
  table.add("convex", two, types::truth, "They meet in an outside corner.", linked<convex_edge>,
            "neighbours");
  table.add("tangent", two, types::truth, "They meet smoothly.", linked<graph::is_smooth>, "neighbours");
  table.add("edge_angle", two, types::angle, "The angle at their longest common edge, through the material.",
            [](Context& c, const Value* a) {
              const auto links = graph_of(c).links(node_of(a[0]), node_of(a[1]));
              const auto longest = std::ranges::max_element(
                  links, {}, [&](const graph::Link& link) { return length_of(graph_of(c).body[link.edge]); });
              return links.empty() ? Value::missing() : Value{longest->meeting.angle};
            });
}

void add_attitudes(FactTable& table) {
  const std::vector two = {types::face, types::face};
  const std::vector many = {types::faces, types::face};
  table.add("parallel", many, types::truth,
            "Each of the first is parallel to the second; a round face goes by its axis.", all_lie<true>);
  table.add("square", many, types::truth,
            "Each of the first is square to the second; a round face goes by its axis.", all_lie<false>);
  table.add("facing", two, types::truth, "Two parallel planes look at each other.",
            [](Context& c, const Value* a) {
              const Node& one = node(c, a[0]);
              const Node& other = node(c, a[1]);
              return Value::truth(one.form == Form::plane && other.form == Form::plane &&
                                  graph::parallel(one.direction, other.direction) &&
                                  dot(one.direction, other.direction) < 0 &&
                                  dot(other.origin - one.origin, one.direction) > slack(c));
            });
  table.add(
      "flush", two, types::truth, "They lie on one surface, with the material on the same side.",
      [](Context& c, const Value* a) {
        return Value::truth(std::ranges::binary_search(graph_of(c).sheet(node_of(a[0])), node_of(a[1])));
      },
      "flush_faces");
  table.add("flush_faces", {types::face}, types::faces,
            "The faces that are flush with it, itself among them.",
            [](Context& c, const Value* a) { return list_of(c, graph_of(c).sheet(node_of(*a))); });
  table.add("coaxial", two, types::truth, "Two round faces have one axis.", [](Context& c, const Value* a) {
    return Value::truth(has_axis(node(c, a[0])) && has_axis(node(c, a[1])) &&
                        distance_between(c, a).x <= slack(c));
  });
  table.add("distance", two, types::length, "Between parallel planes or axes, or from an axis to a plane.",
            distance_between);
  table.add("angle", two, types::angle,
            "The opening between two planes: 90 deg in a square corner, 0 if they face each other.",
            [](Context& c, const Value* a) {
              const bool planes = node(c, a[0]).form == Form::plane && node(c, a[1]).form == Form::plane;
              return planes ? Value{angle_between(node(c, a[0]).direction, -node(c, a[1]).direction)}
                            : Value::missing();
            });
}

void add_body_facts(FactTable& table) {
  table.add("turning_axis", {}, types::direction, "The part's turning axis; missing on a milled part.",
            [](Context& c, const Value*) {
              return c.scene.turning.frame ? value_of(c.scene.turning.frame->z) : Value::missing();
            });
  table.add("along_blank", {types::direction}, types::truth,
            "It runs along an edge of the block, or along the bar.", [](Context& c, const Value* a) {
              return Value::truth(c.scene.faces().blank.aligned(vector_of(*a)));
            });
  table.add(
      "blank_size", {types::direction}, types::length, "The blank's size along a direction.",
      [](Context& c, const Value* a) { return Value{c.scene.faces().blank.extent(vector_of(*a)).size()}; });
}

}  // namespace

void add_face_facts(FactTable& table) {
  table.begin("Faces", "Single faces of the graph, and how two faces lie to each other.");
  add_face_measurements(table);
  add_adjacency(table);
  add_attitudes(table);
  add_body_facts(table);
}

}  // namespace swarf::infer
