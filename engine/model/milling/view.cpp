#include "model/milling/view.hpp"

#include <algorithm>

#include "brep/measure.hpp"
#include "brep/sector.hpp"
#include "brep/tolerance.hpp"

namespace swarf::graph {
namespace {

using brep::Box;
using brep::Interval;

/// Edges are sampled every 15 degrees or so: a wider gap between samples is a gap in the face.
constexpr double widest_sample_step = brep::pi / 8;
/// And between samples a curved edge strays by less than this share of the face's size.
constexpr double sample_sag = 0.01;

Vec3 lift(Vec2 point, double z) { return {point.x, point.y, z}; }

Box box_around(Vec3 a, Vec3 b) {
  const auto span = [](double p, double q) { return Interval{std::min(p, q), std::max(p, q)}; };
  return {span(a.x, b.x), span(a.y, b.y), span(a.z, b.z)};
}

Box padded(Box box, double pad) {
  for (Interval* range : {&box.x, &box.y, &box.z}) *range = {range->low - pad, range->high + pad};
  return box;
}

bool segment_meets(const Box& box, Vec3 from, Vec3 inverse_step) {
  Interval share{0, 1};
  const auto slab = [&](Interval range, double start, double inverse) {
    const double first = (range.low - start) * inverse;
    const double second = (range.high - start) * inverse;
    share = {std::max(share.low, std::min(first, second)), std::min(share.high, std::max(first, second))};
  };
  slab(box.x, from.x, inverse_step.x);
  slab(box.y, from.y, inverse_step.y);
  slab(box.z, from.z, inverse_step.z);
  return !share.empty();
}

/// Whether a plane or cone lies across the corner of two neighbours, at one angle to both.
bool lies_across(const Graph& graph, NodeId node, const Link& a, const Link& b) {
  const double turned = std::abs(a.meeting.angle - brep::pi);
  // A turn of 60 degrees is that of a hexagon's walls.
  if (is_smooth(a.meeting.convexity) || std::abs(b.meeting.angle - a.meeting.angle) > tolerance::angle ||
      std::abs(turned - brep::pi / 3) <= tolerance::angle || turned > 0.45 * brep::pi) {
    return false;
  }
  const Node& one = graph[a.node];
  const Node& other = graph[b.node];
  if (graph[node].form == Form::cone)
    return parallel(one.direction, other.direction) && one.form != other.form;
  return one.form == Form::plane && other.form == Form::plane &&
         square(unit(cross(one.direction, other.direction)), graph[node].direction);
}

/// Whether a face across an inside corner is too small to be a wall like its neighbours. The more it turns
/// from them, the smaller it must be.
bool is_slight(const Graph& graph, const Blank& blank, NodeId node, const Link& a, const Link& b) {
  // A face that slants to all three of the blank's axes can be the wall of no upright cut.
  const Vec3 normal = graph[node].direction;
  if (graph[node].form == Form::plane && !square(normal, blank.frame.x) && !square(normal, blank.frame.y) &&
      !square(normal, blank.frame.z) && square(graph[a.node].direction, graph[b.node].direction)) {
    return true;
  }
  const bool in_square_corner =
      blank.aligned(graph[a.node].direction) && blank.aligned(graph[b.node].direction);
  const double most_share = in_square_corner ? 1.5 : a.meeting.angle < 4 * brep::pi / 3 ? 0.9 : 0.15;
  return graph.area(node) < most_share * (graph.area(a.node) + graph.area(b.node));
}

/// A cylinder that rounds off the corner between two planes. In an inside corner it counts only if they have
/// sharp inside corners too. It is then not the radius of their cutter, which would have left it in all of
/// them.
Bevel as_round(const Graph& graph, NodeId node) {
  std::vector<NodeId> walls;
  for (const Link& link : graph.links(node)) {
    if (is_smooth(link.meeting.convexity) && graph[link.node].form == Form::plane) walls.push_back(link.node);
  }
  const auto is_turned = [&](NodeId wall) {
    return !parallel(graph[wall].direction, graph[walls[0]].direction);
  };
  const auto is_sharp = [&](const Link& link) {
    return link.meeting.convexity == Convexity::concave && graph[link.node].form == Form::plane &&
           !parallel(graph[link.node].direction, graph[node].direction);
  };
  const auto has_sharp = [&](NodeId wall) { return std::ranges::any_of(graph.links(wall), is_sharp); };
  if (std::ranges::none_of(walls, is_turned)) return Bevel::none;
  return !graph[node].hollow                     ? Bevel::outside
         : std::ranges::any_of(walls, has_sharp) ? Bevel::inside
                                                 : Bevel::none;
}

void trace_arc(Patch& patch) {
  std::vector<double> angles;
  angles.reserve(patch.points.size());
  for (const Vec2 point : patch.points) angles.push_back(angle_of(point - patch.centre));
  std::tie(patch.from, patch.sweep) = range_of_angles(std::move(angles));
  const int steps = static_cast<int>(std::ceil(patch.sweep / widest_sample_step));
  patch.points.clear();
  for (int i = 0; i <= steps; ++i) {
    patch.points.push_back(patch.centre +
                           heading(patch.from + patch.sweep * i / std::max(steps, 1)) * patch.radius);
  }
}

}  // namespace

std::pair<double, double> range_of_angles(std::vector<double> angles) {
  if (angles.empty()) return {0, 2 * brep::pi};
  for (double& angle : angles) angle = turn(angle);
  std::ranges::sort(angles);
  double from = angles.front();
  double gap = angles.front() + 2 * brep::pi - angles.back();
  for (std::size_t i = 1; i < angles.size(); ++i) {
    if (angles[i] - angles[i - 1] <= gap) continue;
    gap = angles[i] - angles[i - 1];
    from = angles[i];
  }
  return {from, 2 * brep::pi - (gap <= widest_sample_step ? 0 : gap)};
}

std::vector<Bevel> find_bevels(const Graph& graph, const Blank& blank) {
  constexpr std::size_t most_links = 16;
  std::vector<Bevel> bevels(graph.size());
  for (std::uint32_t i = 0; i < graph.size(); ++i) {
    const NodeId node{i};
    const auto links = graph.links(node);
    if (graph[node].form == Form::cylinder && links.size() <= most_links) bevels[i] = as_round(graph, node);
    const bool slanting = graph[node].form == Form::plane && !blank.aligned(graph[node].direction);
    if ((!slanting && graph[node].form != Form::cone) || links.size() > most_links) continue;
    for (auto a = links.begin(); a != links.end(); ++a) {
      for (auto b = std::next(a); b != links.end(); ++b) {
        if (!lies_across(graph, node, *a, *b)) continue;
        if (a->meeting.convexity == Convexity::convex) bevels[i] = std::max(bevels[i], Bevel::outside);
        if (a->meeting.convexity == Convexity::concave && is_slight(graph, blank, node, *a, *b))
          bevels[i] = Bevel::inside;
      }
    }
  }
  return bevels;
}

bool Patch::hides(Vec2 point, double slack) const {
  if (role == Role::line) return line.excess(point) > slack;
  const Vec2 spoke = point - centre;
  if (dot(spoke, spoke) <= (radius + slack) * (radius + slack)) return false;
  const Vec2 first = points.front() - centre;
  const Vec2 last = points.back() - centre;
  return in_sector(spoke, first, last, sweep) ||
         std::max(dot(spoke, first), dot(spoke, last)) > (radius + slack) * radius;
}

View::View(const Graph& measured, const Blank& stock, const brep::Frame& along,
           const std::vector<bool>& usable, const std::vector<Bevel>& bevels)
    : graph(measured),
      frame(along),
      slack(tolerance::overlap * measured.body.tolerance),
      edge_boxes_(measured.body.edges.size()),
      patches_(measured.size()),
      bevels_(bevels),
      eyes_(measured.size()) {
  const auto range = [&](Vec3 direction) {
    const Interval world = stock.extent(direction);
    return Interval{world.low - dot(frame.origin, direction), world.high - dot(frame.origin, direction)};
  };
  blank = {range(frame.x), range(frame.y), range(frame.z)};

  // A prism that holds both air and material also holds a face inside the blank, so the blank's own faces
  // need never be tested.
  std::vector<BoxTree::Item> items;
  items.reserve(graph.size());
  for (std::uint32_t i = 0; i < graph.size(); ++i) {
    const Node& node = graph[NodeId{i}];
    if (bevels[i] == Bevel::inside || stock.bears(node, graph.body.tolerance)) continue;
    describe(NodeId{i}, usable[i]);
    Box box = patches_[i].box;
    if (node.form > Form::cylinder) box.add(frame.to_local(node.box.centre()));
    const double bulge =
        node.form > Form::cylinder ? node.box.diagonal() / 2 : sample_sag * node.box.diagonal();
    items.push_back({padded(box, bulge), i});
  }
  tree_ = BoxTree(std::move(items));
}

void View::describe(NodeId id, bool usable) {
  const Node& node = graph[id];
  Patch& patch = patches_[index(id)];
  if (usable && node.form == Form::plane && square(node.direction, frame.z)) patch.role = Patch::Role::line;
  if (usable && parallel(node.direction, frame.z)) {
    if (node.form == Form::plane) patch.role = Patch::Role::floor;
    if (node.form == Form::cylinder && node.hollow) patch.role = Patch::Role::arc;
  }
  const Vec2 origin = flat(frame.to_local(node.origin));
  const Vec2 out{-dot(node.direction, frame.x), -dot(node.direction, frame.y)};
  const Vec2 along{-out.y, out.x};
  Interval span;
  for (const FaceId face : graph.faces(id)) {
    for (const brep::Coedge coedge : graph.body.coedges_of(face)) {
      Box& box = edge_boxes_[index(coedge.edge)];
      if (box.x.empty() || patch.role != Patch::Role::other) {
        Box seen;
        for (const Vec3& sample : graph.body.samples_of(coedge.edge)) {
          const Vec3 point = frame.to_local(sample);
          seen.add(point);
          span.add(dot(flat(point), along));
          if (patch.role > Patch::Role::line) patch.points.push_back(flat(point));
        }
        box = seen;
      }
      patch.box.add(box);
    }
  }
  if (span.empty()) patch.role = Patch::Role::other;
  if (patch.role == Patch::Role::other) return;
  bounding_.push_back(id);
  if (patch.role == Patch::Role::line) {
    patch.line = {out, dot(out, origin)};
    patch.points = {out * patch.line.offset + along * span.low, out * patch.line.offset + along * span.high};
  } else if (patch.role == Patch::Role::arc) {
    patch.centre = origin;
    patch.radius = node.radius;
    trace_arc(patch);
  } else {
    patch.facing = dot(node.direction, frame.z) > 0 ? 1 : -1;
  }
}

bool View::pierces(FaceId face, Vec3 from, Vec3 to) const {
  const double span = distance(from, to);
  if (span <= tolerance::same_point) return false;
  hits_.clear();
  crossings(graph.body, face, {frame.to_world(from), frame.turn((to - from) / span)}, {0, span}, hits_);
  return !hits_.empty();
}

bool View::edge_enters(FaceId face, const Prism& prism) const {
  const Box near = padded(prism.box, slack);
  const auto inside = [&](Vec3 sample) {
    const auto spans = [arm = sample - frame.origin](Interval range, Vec3 axis) {
      const double along = dot(arm, axis);
      return along >= range.low && along <= range.high;
    };
    return spans(near.x, frame.x) && spans(near.y, frame.y) && prism.holds(frame.to_local(sample), 0);
  };
  return std::ranges::any_of(graph.body.coedges_of(face), [&](brep::Coedge coedge) {
    if (!near.overlaps(edge_boxes_[index(coedge.edge)], 0) || is_left_standing(graph.body.beyond(coedge)))
      return false;
    const auto samples = graph.body.samples_of(coedge.edge);
    return samples.size() == 2 ? prism.crosses(frame.to_local(samples[0]), frame.to_local(samples[1]))
                               : std::ranges::any_of(samples, inside);
  });
}

bool View::cuts_across(FaceId face, const Box& box, const Prism& prism) const {
  constexpr std::size_t most_corners = 8;
  const Node& node = graph[graph.node_of(face)];
  const std::size_t count = prism.outline.size();
  const std::size_t stride = (count + most_corners - 1) / most_corners;
  const Interval z = prism.box.z;
  const Vec3 origin = frame.to_local(node.origin);
  const Vec3 normal{dot(node.direction, frame.x), dot(node.direction, frame.y), dot(node.direction, frame.z)};
  const auto cut = [&](Vec3 from, Vec3 to) {
    return box.overlaps(box_around(from, to), slack) &&
           (node.form != Form::plane || (dot(from - origin, normal) > 0) != (dot(to - origin, normal) > 0)) &&
           pierces(face, from, to);
  };
  // A face at the end of a blend that is left standing lies over one of the prism's corners.
  const bool caps_blend = std::ranges::any_of(graph.links(graph.node_of(face)), [&](const Link& link) {
    return bevels_[index(link.node)] == Bevel::inside;
  });
  const auto corner_at = [&](std::size_t i) {
    return caps_blend ? (prism.outline[i].point + prism.outline[(i + 1) % count].point) * 0.5
                      : prism.outline[i].point;
  };
  for (std::size_t i = 0; i < count; i += stride) {
    const Vec2 corner = corner_at(i);
    const Vec2 next = corner_at(i + stride < count ? i + stride : 0);
    if (cut(lift(corner, z.low), lift(corner, z.high)) ||
        cut(lift(corner, z.middle()), lift(next, z.middle())))
      return true;
  }
  return false;
}

bool View::enters(FaceId face, const Prism& prism) const {
  return !prism.empty() && (edge_enters(face, prism) || cuts_across(face, prism.box, prism));
}

bool View::within(FaceId face, const Prism& prism) const {
  return std::ranges::all_of(graph.body.coedges_of(face), [&](brep::Coedge coedge) {
    return std::ranges::all_of(graph.body.samples_of(coedge.edge),
                               [&](Vec3 point) { return prism.holds(frame.to_local(point), slack); });
  });
}

bool View::obstructed(const Prism& prism) const {
  if (prism.empty()) return false;
  const auto near = [&](const Box& box) {
    return box.overlaps(prism.box, 0) && std::ranges::none_of(prism.bounds, [&](const HalfPlane& bound) {
             return bound.excess({bound.out.x > 0 ? box.x.low : box.x.high,
                                  bound.out.y > 0 ? box.y.low : box.y.high}) > 0;
           });
  };
  const Suspect last = last_obstacle_;
  if (last.box != nullptr && near(*last.box) && edge_enters(last.face, prism)) return true;

  // Edges are far cheaper to test than surfaces, and nearly always settle it.
  doubtful_.clear();
  const auto edges_enter = [&](const BoxTree::Item& item) {
    return std::ranges::any_of(graph.faces(NodeId{item.number}), [&](FaceId face) {
      doubtful_.push_back({face, &item.box});
      if (face == last.face) std::swap(doubtful_.front(), doubtful_.back());
      return face != last.face && edge_enters(face, prism);
    });
  };
  if (tree_.any(near, edges_enter)) {
    last_obstacle_ = doubtful_.back();
    return true;
  }
  const auto across =
      std::ranges::find_if(doubtful_, [&](Suspect each) { return cuts_across(each.face, *each.box, prism); });
  if (across != doubtful_.end()) last_obstacle_ = *across;
  return across != doubtful_.end();
}

/// A point just clear of the face, in the air.
Vec3 View::eye(NodeId node) {
  std::optional<Vec3>& cached = eyes_[index(node)];
  if (cached) return *cached;
  const FaceId face = graph.faces(node).front();
  const Vec3 point = point_inside(graph.body, face);
  return cached.emplace(frame.to_local(point + outward_normal(graph.body, face, point) * slack));
}

bool View::in_sight(NodeId a, NodeId b) {
  const Vec3 from = eye(a);
  const Vec3 to = eye(b);
  const auto inverse = [](double step) {
    return 1 / (std::abs(step) < tolerance::tiny ? tolerance::tiny : step);
  };
  const Vec3 inverse_step{inverse(to.x - from.x), inverse(to.y - from.y), inverse(to.z - from.z)};
  return !tree_.any([&](const Box& box) { return segment_meets(box, from, inverse_step); },
                    [&](const BoxTree::Item& item) {
                      const NodeId node{item.number};
                      return node != a && node != b &&
                             std::ranges::any_of(graph.faces(node),
                                                 [&](FaceId face) { return pierces(face, from, to); });
                    });
}

}  // namespace swarf::graph
