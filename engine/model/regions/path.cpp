#include "model/regions/path.hpp"

#include <optional>

#include "brep/tolerance.hpp"

namespace swarf::regions {
namespace {

using graph::NodeId;

double turn_between(Vec2 a, Vec2 b) { return std::atan2(cross(a, b), dot(a, b)); }

void move_end(Leg& leg, Vec2 point) {
  if (leg.is_arc()) leg.sweep += turn_between(leg.to - leg.centre, point - leg.centre);
  leg.to = point;
}

void move_start(Leg& leg, Vec2 point) {
  if (leg.is_arc()) leg.sweep -= turn_between(leg.from - leg.centre, point - leg.centre);
  leg.from = point;
}

/// Whether `b` goes on along the line or the circle of `a`.
bool continues(const Leg& a, const Leg& b) {
  constexpr double near = tolerance::outline / 4;
  if (a.is_arc() != b.is_arc() || (a.wall == NodeId::none) != (b.wall == NodeId::none)) return false;
  if (a.is_arc())
    return a.sweep * b.sweep > 0 && length(a.centre - b.centre) + std::abs(a.radius - b.radius) <= near;
  return dot(a.to - a.from, b.to - a.to) > 0 && dot(a.to - a.from, b.to - b.from) > 0 &&
         Span{a.from, b.to}.distance(a.to) <= near && Span{a.from, b.to}.distance(b.from) <= near;
}

/// Of the gap between two arcs of one circle: a little less than nothing if they overlap.
double gap_angle(const Leg& a, const Leg& b) {
  const double sense = a.sweep > 0 ? 1 : -1;
  const double gap = turn_between(a.to - a.centre, b.from - a.centre) * sense;
  return sense * (gap < -tolerance::tangency ? gap + 2 * brep::pi : gap);
}

void absorb(Leg& a, const Leg& b) {
  if (a.is_arc()) a.sweep += gap_angle(a, b) + b.sweep;
  a.to = b.to;
}

/// Where the end of `a` and the start of `b` would meet, by Newton's method.
std::optional<Vec2> meeting_of(const Leg& a, const Leg& b) {
  constexpr int rounds = 4;
  // Legs that meet at 20 degrees cross three times as far off as their ends are apart.
  constexpr double farthest = 3;
  const double gap = length(b.from - a.to);
  Vec2 point = (a.to + b.from) * 0.5;
  for (int round = 0; round < rounds; ++round) {
    const Vec2 on_a = a.foot(point), on_b = b.foot(point);
    const double sine = cross(a.heading(on_a), b.heading(on_b));
    point = std::abs(sine) > tolerance::tangency
                ? on_a + a.heading(on_a) * (cross(on_b - on_a, b.heading(on_b)) / sine)
                : (on_a + on_b) * 0.5;
  }
  const bool on_both = length(a.foot(point) - b.foot(point)) <= tolerance::outline;
  const bool near = std::max(length(point - a.to), length(point - b.from)) <= farthest * gap;
  const bool forwards =
      dot(a.to - point, a.heading(a.to)) < a.size() && dot(point - b.from, b.heading(b.from)) < b.size();
  return on_both && near && forwards ? std::optional(point) : std::nullopt;
}

/// False if a link is needed.
bool meet(Leg& a, Leg& b) {
  const double gap = length(b.from - a.to);
  if (gap <= tolerance::same_point) return true;
  const std::optional<Vec2> point =
      gap <= tolerance::outline / 4 ? std::optional(a.is_arc() ? a.to : b.from) : meeting_of(a, b);
  if (!point) return false;
  move_end(a, *point);
  move_start(b, *point);
  return true;
}

}  // namespace

Span arc_between(Vec2 from, Vec2 to, Vec2 centre, bool anticlockwise) {
  const double sense = anticlockwise ? 1 : -1;
  double sweep = turn_between(from - centre, to - centre) * sense;
  if (sweep <= tolerance::angle) sweep += 2 * brep::pi;
  return {from, to, centre, length(from - centre), sweep * sense};
}

void set_back(Leg& leg, double distance) {
  if (distance == 0) return;
  if (leg.is_arc() && leg.radius + (leg.sweep > 0 ? distance : -distance) <= tolerance::outline) {
    static_cast<Span&>(leg) = {leg.centre, leg.centre};
    return;
  }
  const Vec2 at_start = left_of(leg.heading(leg.from)), at_end = left_of(leg.heading(leg.to));
  leg.from = leg.from - at_start * distance;
  leg.to = leg.to - at_end * distance;
  if (leg.is_arc()) leg.radius = length(leg.from - leg.centre);
}

Path reversed(Path path) {
  std::ranges::reverse(path);
  for (Leg& leg : path) {
    std::swap(leg.from, leg.to);
    leg.sweep = -leg.sweep;
  }
  return path;
}

Path joined(Path path, bool closed) {
  std::erase_if(path, [](const Leg& leg) { return !(leg.size() > tolerance::least_length); });
  Path whole;
  whole.reserve(path.size() + 1);
  for (Leg& leg : path) {
    if (!whole.empty() && continues(whole.back(), leg)) {
      absorb(whole.back(), leg);
      continue;
    }
    if (!whole.empty() && !meet(whole.back(), leg)) whole.push_back({{whole.back().to, leg.from}});
    whole.push_back(leg);
  }
  if (!closed || whole.empty()) return whole;
  if (whole.size() == 1 && whole[0].is_arc()) {
    whole[0].sweep = std::copysign(2 * brep::pi, whole[0].sweep);
    whole[0].to = whole[0].from;
  } else if (whole.size() > 2 && continues(whole.back(), whole.front())) {
    absorb(whole.back(), whole.front());
    whole.erase(whole.begin());
  } else if (whole.size() == 1 || !meet(whole.back(), whole.front())) {
    whole.push_back({{whole.back().to, whole.front().from}});
  }
  return whole;
}

Ring ring_of(const Path& path) {
  Ring ring;
  ring.reserve(path.size() + 1);
  for (const Leg& leg : path) append(ring, leg);
  if (!path.empty() && length(path.back().to - path.front().from) > tolerance::outline)
    ring.push_back({path.back().to});
  return ring;
}

int inside_corners(const Path& path, bool closed) {
  // The chords that stand for a spline turn by less.
  constexpr double least_turn = brep::pi / 9;
  int corners = 0;
  for (std::size_t i = closed ? 0 : 1; i < path.size(); ++i) {
    const Leg &a = path[(i == 0 ? path.size() : i) - 1], &b = path[i];
    if (a.wall != NodeId::none && b.wall != NodeId::none &&
        turn_between(a.heading(a.to), b.heading(b.from)) > least_turn)
      ++corners;
  }
  return corners;
}

}  // namespace swarf::regions
