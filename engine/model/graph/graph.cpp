#include "model/graph/graph.hpp"

#include <algorithm>
#include <array>
#include <tuple>
#include <utility>

#include "brep/cluster.hpp"
#include "brep/measure.hpp"
#include "brep/overloaded.hpp"
#include "brep/partition.hpp"
#include "brep/tolerance.hpp"

namespace swarf::graph {
namespace {

using brep::Body;
using brep::EdgeId;

/// How fast the face turns away from the material on the way `inwards` from a point: positive if convex.
double curvature(const Body& body, FaceId face, Vec3 point, Vec3 normal, Vec3 inwards) {
  if (std::holds_alternative<brep::Plane>(body[face].surface)) return 0;
  const double step = tolerance::curvature_step * body[face].box.diagonal();
  return dot(outward_normal(body, face, point + inwards * step) - normal, inwards) / step;
}

Meeting meet(const Body& body, const brep::Edge& edge) {
  const auto [left, right] = edge.faces;
  if (left == FaceId::none || right == FaceId::none || left == right) return {};
  const double middle = (edge.t0 + edge.t1) / 2;
  const Vec3 point = point_at(edge.curve, middle);
  const Vec3 along = tangent_at(edge.curve, middle);
  const Vec3 left_normal = outward_normal(body, left, point);
  const Vec3 right_normal = outward_normal(body, right, point);
  const double turn =
      std::atan2(dot(cross(left_normal, right_normal), along), dot(left_normal, right_normal));
  if (std::abs(turn) > brep::pi - tolerance::tangency) {
    // A cusp, where the side is decided by which way the faces part.
    const Vec3 inwards = cross(left_normal, along);
    const double parting = curvature(body, left, point, left_normal, inwards) +
                           curvature(body, right, point, right_normal, inwards);
    return parting > 0 ? Meeting{Convexity::concave, 2 * brep::pi} : Meeting{Convexity::convex, 0};
  }
  if (std::abs(turn) > tolerance::tangency)
    return {turn > 0 ? Convexity::convex : Convexity::concave, brep::pi - turn};

  const double flat = tolerance::flat_curvature / body.box.diagonal();
  const std::array bends = {curvature(body, left, point, left_normal, cross(left_normal, along)),
                            curvature(body, right, point, right_normal, cross(along, right_normal))};
  const bool convex = std::ranges::max(bends) > flat;
  const bool concave = std::ranges::min(bends) < -flat;
  return {convex == concave ? Convexity::smooth
          : convex          ? Convexity::smooth_convex
                            : Convexity::smooth_concave};
}

Node describe(const brep::Face& face) {
  const bool hollow = !face.same_sense;
  return std::visit(
      brep::Overloaded{[&](const brep::Plane& s) {
                         return Node{Form::plane, false, s.frame.origin, hollow ? -s.frame.z : s.frame.z};
                       },
                       [&](const brep::Cylinder& s) {
                         return Node{Form::cylinder, hollow, s.frame.origin, s.frame.z, s.radius};
                       },
                       [&](const brep::Cone& s) {
                         return Node{Form::cone, hollow,
                                     s.frame.origin - s.frame.z * (s.radius / std::tan(s.half_angle)),
                                     s.frame.z};
                       },
                       [&](const brep::Torus& s) {
                         return Node{Form::torus, hollow, s.frame.origin, s.frame.z, s.minor_radius};
                       },
                       [&](const brep::Sphere& s) {
                         return Node{Form::sphere, hollow, s.frame.origin, {}, s.radius};
                       },
                       [&](const brep::Revolution& s) {
                         return Node{Form::spline, false, s.axis.origin};
                       },
                       [&](const brep::Extrusion& s) {
                         return Node{Form::spline, false, face.box.centre(), s.direction};
                       },
                       [&](const brep::SplineSurface&) {
                         return Node{Form::spline, false, face.box.centre()};
                       },
                       [&](const brep::UnknownSurface&) { return Node{}; }},
      face.surface);
}

/// A number that two nodes on one surface share, and that others seldom do.
double sheet_key(const Node& node, const brep::Box& box) {
  constexpr Vec3 skew{0.5377, 0.3188, 0.7806};
  const Vec3 offset = node.origin - box.centre();
  if (node.form == Form::plane)
    return dot(offset, node.direction) + dot(node.direction, skew) * box.diagonal();
  return node.radius + dot(node.form == Form::cylinder ? across(offset, node.direction) : offset, skew);
}

/// The first face of each set, in an order that the shape decides: the longest boundary first, then the one
/// whose middle is nearest that of them all, then the one towards which the others spread least. Every later
/// tie is broken by this order, and so never by the file's.
std::vector<std::size_t> in_shape_order(const Body& body, brep::Partition& merged) {
  struct Boundary {
    double length = 0;
    Vec3 moment;
  };
  std::vector<Boundary> own(body.faces.size());
  Boundary all;
  for (std::uint32_t i = 0; i < body.edges.size(); ++i) {
    const auto [left, right] = body.edges[i].faces;
    if (left != FaceId::none && right != FaceId::none &&
        merged.root(index(left)) == merged.root(index(right)))
      continue;
    const auto points = body.samples_of(EdgeId{i});
    Boundary edge;
    for (std::size_t k = 1; k < points.size(); ++k) {
      const double step = distance(points[k - 1], points[k]);
      edge = {edge.length + step, edge.moment + (points[k - 1] + points[k]) * (step / 2)};
    }
    for (const FaceId face : {left, right}) {
      if (face == FaceId::none) continue;
      for (Boundary* sum : {&own[merged.root(index(face))], &all})
        *sum = {sum->length + edge.length, sum->moment + edge.moment};
    }
  }
  // The steps start at an odd place, so that round sizes do not lie on their edges.
  const auto coarse = [](double value) {
    return std::isfinite(value) ? std::floor(value / tolerance::copy + 0.3717) : 0;
  };
  std::vector<std::tuple<double, double, double, std::size_t>> keys;
  const auto offset = [&](std::size_t face) {
    return own[face].length > 0 ? own[face].moment / own[face].length - all.moment / all.length : Vec3{};
  };
  std::array<Vec3, 3> spread{};  // The second moments of the middles.
  for (std::size_t face = 0; face < own.size(); ++face) {
    const Vec3 arm = offset(face);
    spread = {spread[0] + arm * arm.x, spread[1] + arm * arm.y, spread[2] + arm * arm.z};
  }
  for (std::size_t face = 0; face < own.size(); ++face) {
    if (merged.root(face) != face) continue;
    const Vec3 arm = offset(face), way = length(arm) > tolerance::copy ? unit(arm) : Vec3{};
    const double along = dot(way, spread[0] * way.x + spread[1] * way.y + spread[2] * way.z);
    keys.emplace_back(-coarse(own[face].length), coarse(length(arm)), coarse(std::sqrt(along)), face);
  }
  std::ranges::sort(keys);
  std::vector<std::size_t> order(keys.size());
  std::ranges::transform(keys, order.begin(), [](const auto& key) { return std::get<3>(key); });
  return order;
}

}  // namespace

std::string_view name_of(Convexity convexity) {
  constexpr std::array names = {"convex", "concave", "smooth-convex", "smooth-concave", "smooth"};
  return names[static_cast<std::size_t>(convexity)];
}

Graph::Graph(const Body& measured) : body(measured) {
  meetings_.reserve(body.edges.size());
  for (const brep::Edge& edge : body.edges) meetings_.push_back(meet(body, edge));
  merge_faces();
  link_nodes();
}

void Graph::merge_faces() {
  brep::Partition merged(body.faces.size());
  for (std::size_t i = 0; i < body.edges.size(); ++i) {
    const auto [left, right] = body.edges[i].faces;
    if (!is_smooth(meetings_[i].convexity) || left == FaceId::none || right == FaceId::none || left == right)
      continue;
    if (coincide(body[left].surface, body[right].surface, tolerance::coaxial * body.tolerance))
      merged.join(index(left), index(right));
  }
  node_of_.resize(body.faces.size());
  nodes_.reserve(body.faces.size());
  for (const std::size_t first : in_shape_order(body, merged)) {
    node_of_[first] = NodeId{real_++};
    nodes_.push_back(describe(body.faces[first]));
  }
  for (std::size_t face = 0; face < body.faces.size(); ++face) {
    node_of_[face] = node_of_[merged.root(face)];
    Node& node = nodes_[index(node_of_[face])];
    node.box.add(body.faces[face].box);
    ++node.faces.count;
  }
  std::uint32_t placed = 0;
  for (Node& node : nodes_) node.faces = {std::exchange(placed, placed + node.faces.count), 0};
  faces_.resize(body.faces.size());
  for (std::uint32_t face = 0; face < body.faces.size(); ++face) {
    brep::Slice& own = nodes_[index(node_of_[face])].faces;
    faces_[own.first + own.count++] = FaceId{face};
  }
}

void Graph::link_nodes() {
  const auto key = [](const Link& link) { return std::pair(link.node, link.meeting.convexity); };
  links_.reserve(body.coedges.size());
  std::vector<Link> own;
  for (std::uint32_t id = 0; id < real_; ++id) {
    own.clear();
    for (const FaceId face : faces(NodeId{id})) {
      for (const brep::Coedge coedge : body.coedges_of(face)) {
        const NodeId other = node_of(body.beyond(coedge));
        if (other != NodeId::none && other != NodeId{id})
          own.push_back({other, meeting(coedge.edge), coedge.edge});
      }
    }
    std::ranges::sort(own, {}, key);
    const auto first = static_cast<std::uint32_t>(links_.size());
    for (const Link& link : own) {
      if (links_.size() == first || key(links_.back()) != key(link)) {
        links_.push_back(link);
      } else if (rough_length_of(body, link.edge) > rough_length_of(body, links_.back().edge)) {
        links_.back() = link;
      }
    }
    nodes_[id].links = {first, static_cast<std::uint32_t>(links_.size()) - first};
  }
}

std::span<const Link> Graph::links(NodeId from, NodeId to) const {
  const auto all = links(from);
  const auto first = std::ranges::lower_bound(all, to, {}, &Link::node);
  return {first, std::find_if(first, all.end(), [&](const Link& link) { return link.node != to; })};
}

brep::Interval Graph::extent(NodeId id, Vec3 direction) const {
  brep::Interval range;
  for (const FaceId face : faces(id)) range.add(brep::extent(body, face, direction));
  return range;
}

double Graph::area(NodeId id) const {
  if (is_virtual(id)) return 0;
  areas_.resize(real_);
  double& area = areas_[index(id)];
  if (area > 0) return area;
  for (const FaceId face : faces(id)) area += area_of(body, face);
  return area;
}

void Graph::find_sheets() const {
  const auto surface = [&](std::size_t node) -> const brep::Surface& {
    return body[faces_[nodes_[node].faces.first]].surface;
  };
  const auto same = [&](std::size_t a, std::size_t b) {
    const Node& one = nodes_[a];
    const Node& other = nodes_[b];
    return one.form == other.form && one.hollow == other.hollow &&
           (one.form != Form::plane || dot(one.direction, other.direction) > 0) &&
           coincide(surface(a), surface(b), tolerance::coaxial * body.tolerance);
  };
  const double window = 4 * tolerance::coaxial * body.tolerance + tolerance::ratio * body.box.diagonal();
  sheet_of_.resize(real_);
  for (auto& group : brep::cluster(
           real_, [&](std::size_t node) { return sheet_key(nodes_[node], body.box); }, window, same)) {
    std::ranges::sort(group);
    auto& sheet = sheets_.emplace_back();
    for (const std::size_t node : group) {
      sheet.push_back(NodeId{static_cast<std::uint32_t>(node)});
      sheet_of_[node] = static_cast<std::uint32_t>(sheets_.size() - 1);
    }
  }
}

NodeId Graph::add_virtual(Vec3 origin, Vec3 normal) {
  nodes_.push_back({Form::plane, false, origin, normal});
  return NodeId{static_cast<std::uint32_t>(nodes_.size() - 1)};
}

}  // namespace swarf::graph
