// A node's border is linked head to tail into rings. In each, edges that continue one line or curve become
// one primitive, and corners are measured about the face's normal, as seen from the area that the ring
// encloses.
#include "model/graph/loops.hpp"

#include <algorithm>
#include <map>

#include "brep/measure.hpp"
#include "brep/tolerance.hpp"

namespace swarf::graph {
namespace {

using brep::Body;
using brep::Coedge;
using Ring = std::vector<Coedge>;

brep::VertexId start_of(const Body& body, Coedge side) {
  return side.forward ? body[side.edge].start : body[side.edge].end;
}

brep::VertexId end_of(const Body& body, Coedge side) { return start_of(body, {side.edge, !side.forward}); }

struct Step {
  Vec3 point, heading;
};

/// At a share of the way along a coedge.
Step step_at(const Body& body, Coedge side, double share) {
  const brep::Edge& edge = body[side.edge];
  const double t = std::lerp(edge.t0, edge.t1, side.forward ? share : 1 - share);
  return {point_at(edge.curve, t), tangent_at(edge.curve, t) * (side.forward ? 1 : -1)};
}

std::vector<Ring> edge_rings_of(const Graph& graph, NodeId node) {
  const Body& body = graph.body;
  std::multimap<brep::VertexId, Coedge> unused;
  for (const FaceId face : graph.faces(node)) {
    for (const Coedge side : body.coedges_of(face)) {
      if (graph.node_of(body.beyond(side)) != node) unused.emplace(start_of(body, side), side);
    }
  }
  std::vector<Ring> rings;
  while (!unused.empty()) {
    Ring& ring = rings.emplace_back();
    for (auto next = unused.begin(); next != unused.end();) {
      ring.push_back(next->second);
      unused.erase(next);
      const brep::VertexId end = end_of(body, ring.back());
      next = end == start_of(body, ring.front()) ? unused.end() : unused.find(end);
    }
  }
  return rings;
}

/// Sums `measure` over the chords of a ring, in its direction.
template <class Measure>
double sum_round(const Body& body, const Ring& ring, Measure measure) {
  double sum = 0;
  for (const Coedge side : ring) {
    const auto points = body.samples_of(side.edge);
    for (std::size_t i = 1; i < points.size(); ++i)
      sum += side.forward ? measure(points[i - 1], points[i]) : measure(points[i], points[i - 1]);
  }
  return sum;
}

/// Whether a ring goes round the axis of its face, as the rim of a bore does.
bool encircles(const Body& body, const Node& node, const Ring& ring) {
  if (node.form < Form::cylinder || node.form > Form::torus) return false;
  return std::abs(sum_round(body, ring, [&](Vec3 from, Vec3 to) {
           const Vec3 a = across(from - node.origin, node.direction);
           const Vec3 b = across(to - node.origin, node.direction);
           return std::atan2(dot(cross(a, b), node.direction), dot(a, b));
         })) > brep::pi;
}

/// Greatest for the outer one of a face's rings: on a plane its signed area, and elsewhere its length.
double size_of(const Body& body, const Node& node, const Ring& ring) {
  return sum_round(body, ring, [&](Vec3 from, Vec3 to) {
    return node.form == Form::plane ? dot(cross(from - node.origin, to - node.origin), node.direction)
                                    : distance(from, to);
  });
}

/// Spells one ring.
class Speller {
 public:
  Speller(const Graph& graph, NodeId node, bool outer)
      : body_(graph.body), face_(graph.faces(node).front()), sense_(outer ? 1 : -1) {}

  [[nodiscard]] std::string spell(const Ring& ring) const {
    std::string text;
    for (std::size_t i = 0; i < ring.size(); ++i) {
      const Coedge next = ring[(i + 1) % ring.size()];
      const char mark = corner(ring[i], next);
      if (mark != '~' || !continues(ring[i], next)) text += {letter(ring[i]), mark};
    }
    if (!text.empty()) return text;
    const bool circle = std::holds_alternative<brep::Circle>(body_[ring.front().edge].curve);
    return {circle ? 'C' : letter(ring.front()), '~'};
  }

 private:
  /// Seen from its tip, the enclosed area is on the ring's left.
  [[nodiscard]] Vec3 up(Vec3 point) const { return outward_normal(body_, face_, point) * sense_; }

  [[nodiscard]] char letter(Coedge side) const {
    const brep::Curve& curve = body_[side.edge].curve;
    if (std::holds_alternative<brep::Line>(curve)) return 'L';
    if (std::holds_alternative<brep::Ellipse>(curve)) return 'E';
    const auto* circle = std::get_if<brep::Circle>(&curve);
    if (circle == nullptr) return 'S';
    const Step middle = step_at(body_, side, 0.5);
    const double bulge =
        dot(cross(up(middle.point), middle.heading), unit(circle->frame.origin - middle.point));
    return bulge < -tolerance::tangency ? 'a' : 'A';
  }

  [[nodiscard]] char corner(Coedge from, Coedge to) const {
    const Step in = step_at(body_, from, 1);
    const Vec3 out = step_at(body_, to, 0).heading;
    const double turn = angle_between(in.heading, out);
    const bool straight = letter(from) == 'L' && letter(to) == 'L';
    const double slack = straight ? tolerance::angle : tolerance::tangency;
    if (turn <= slack) return '~';
    const bool outward = turn >= brep::pi - slack || dot(cross(in.heading, out), up(in.point)) > 0;
    if (std::abs(turn - brep::pi / 2) <= slack) return outward ? '+' : '-';
    return outward ? '<' : '>';
  }

  /// Whether two edges that meet smoothly are one primitive.
  [[nodiscard]] bool continues(Coedge from, Coedge to) const {
    const auto* one = std::get_if<brep::Circle>(&body_[from.edge].curve);
    const auto* other = std::get_if<brep::Circle>(&body_[to.edge].curve);
    if (one == nullptr || other == nullptr) return letter(from) == letter(to);
    return distance(one->frame.origin, other->frame.origin) <= tolerance::coaxial * body_.tolerance;
  }

  const Body& body_;
  FaceId face_;
  double sense_;
};

std::string least_reading(const std::string& text) {
  std::string least = text;
  for (const std::string& reading : {text, backwards(text)}) {
    const std::string twice = reading + reading;
    for (std::size_t start = 0; start < text.size(); start += 2) {
      if (twice.compare(start, text.size(), least) < 0) least.assign(twice, start, text.size());
    }
  }
  return least;
}

FaceLoop loop_of(const Graph& graph, NodeId node, const Ring& ring, bool outer) {
  FaceLoop loop{outer, least_reading(Speller(graph, node, outer).spell(ring))};
  for (const Coedge side : ring) {
    loop.length += rough_length_of(graph.body, side.edge);
    const NodeId other = graph.node_of(graph.body.beyond(side));
    if (other != NodeId::none) loop.beyond.push_back(other);
  }
  std::ranges::sort(loop.beyond);
  loop.beyond.erase(std::unique(loop.beyond.begin(), loop.beyond.end()), loop.beyond.end());
  return loop;
}

}  // namespace

std::string backwards(std::string_view primitives) {
  std::string text(primitives.rbegin(), primitives.rend());
  if (!text.empty()) std::rotate(text.begin(), text.begin() + 1, text.end());
  return text;
}

std::vector<FaceLoop> loops_of(const Graph& graph, NodeId node) {
  if (graph[node].form == Form::unknown) return {};
  const std::vector<Ring> rings = edge_rings_of(graph, node);
  const auto is_rim = [&](const Ring& ring) { return encircles(graph.body, graph[node], ring); };
  const bool has_rims = std::ranges::any_of(rings, is_rim);
  const auto greatest = std::ranges::max_element(
      rings, {}, [&](const Ring& ring) { return size_of(graph.body, graph[node], ring); });
  std::vector<FaceLoop> loops;
  loops.reserve(rings.size());
  for (const Ring& ring : rings)
    loops.push_back(loop_of(graph, node, ring, has_rims ? is_rim(ring) : &ring == &*greatest));
  std::ranges::stable_sort(loops, std::greater(),
                           [](const FaceLoop& loop) { return std::pair(loop.outer, loop.length); });
  return loops;
}

}  // namespace swarf::graph
