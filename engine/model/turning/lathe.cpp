// A body is turned about an axis if its outside is mostly round about it, or its rim is a ring of corners or
// teeth, or it is a shaft with a little that stands out. Every test is a ratio of the body's own sizes, so
// pose and unit play no part.
#include "model/turning/lathe.hpp"

#include <array>

#include "brep/measure.hpp"
#include "brep/tolerance.hpp"

namespace swarf::turning {
namespace {

using namespace brep;

/// Each trial reads the whole body, so only the likeliest axes are tried.
constexpr std::size_t most_trials = 3;

/// A turned face is the rim if it has this share of the body's greatest radius.
constexpr double rim_share = 0.9;

/// A turned face counts if it has at least this much of a full turn. The clipped corners of a plate do not.
constexpr double least_sweep = full_turn / 3;

/// Corners or teeth form a ring if no gap between them is wider: a hexagon's do, a square's do not.
constexpr double widest_gap_between_teeth = pi / 3 + tolerance::sweep;

/// A shaft with a square, a lug or a cam is turned over this share of its length...
constexpr double shaft_share = 0.5;

/// ...and nothing on it stands out beyond this many times its turned radius.
constexpr double shaft_overhang = 1.6;

/// What stands out farther, such as a flange or a boss on the side, takes up at most this share of the
/// length.
constexpr double greatest_overhang_share = 1.0 / 3;

/// A bar is round over this share of its length, also where a boss stands on it.
constexpr double bar_share = 0.9;

/// A flange is centred, and runs true in a lathe, if its middle is off the axis by less than this share of
/// its reach.
constexpr double greatest_unbalance = 0.1;

/// What the round faces about one axis add up to.
struct Candidate {
  std::size_t group = 0;
  double outward_area = 0, hollow_area = 0;
  double radius = 0;            ///< The greatest of the outward faces.
  std::vector<Interval> spans;  ///< Their ranges of z.
  std::vector<Point> rings;     ///< The middles of those that go all the way round.
};

Candidate candidate_of(std::size_t group, const std::vector<Band>& bands, double slack) {
  Candidate candidate{group};
  for (const Band& band : bands) {
    if (!band.cover.surrounds()) continue;
    const Point start = band.start();
    const Point end = band.end();
    const Point middle = band.meridian.at(band.along.middle());
    const double area = band.cover.sweep * band.along.size() * (start.x + 4 * middle.x + end.x) / 6;
    if (end.z > start.z + slack) {
      candidate.hollow_area += area;
      continue;
    }
    candidate.outward_area += area;
    if (band.cover.sweep < least_sweep) continue;
    candidate.radius = std::max({candidate.radius, start.x, middle.x, end.x});
    candidate.spans.push_back({end.z, start.z});
    if (band.cover.complete()) candidate.rings.push_back(middle);
  }
  return candidate;
}

Bounds bounds_of(const Body& body, const Frame& frame) {
  Bounds bounds;
  for (const Vec3 sample : body.samples) {
    const Vec3 local = frame.to_local(sample);
    bounds.x.add(local.x * local.x + local.y * local.y);
    bounds.z.add(local.z);
  }
  if (!bounds.x.empty()) bounds.x = {std::sqrt(bounds.x.low), std::sqrt(bounds.x.high)};
  return bounds;
}

bool has_ring_of_teeth(const Body& body, const Frame& frame, double radius) {
  std::vector<Interval> tips;
  for (const Vec3 sample : body.samples) {
    const Vec3 local = frame.to_local(sample);
    if (spun(local).x < radius * (1 - tolerance::tooth_height)) continue;
    const double angle = std::atan2(local.y, local.x);
    tips.push_back({angle, angle});
  }
  return cover_of(std::move(tips)).widest_gap <= widest_gap_between_teeth;
}

/// Sums `measure` at the middle of each edge, by length, leaving out the edges that only split a surface.
template <class Measure>
double edge_moment(const Body& body, Measure measure) {
  double sum = 0;
  for (const Edge& edge : body.edges) {
    if (edge.faces[0] == FaceId::none || edge.faces[1] == FaceId::none) continue;
    if (coincide(body[edge.faces[0]].surface, body[edge.faces[1]].surface, body.tolerance)) continue;
    constexpr int steps = 12;
    const double step = (edge.t1 - edge.t0) / steps;
    const double length = length_of(edge) / steps;
    for (int k = 0; k < steps; ++k) sum += length * measure(point_at(edge.curve, edge.t0 + step * (k + 0.5)));
  }
  return sum;
}

/// The ranges of z, in order, in which the body stands out beyond a radius.
std::vector<Interval> overhang_of(const Body& body, const Frame& frame, double radius) {
  std::vector<Interval> spans;
  for (std::uint32_t face = 0; face < body.faces.size(); ++face) {
    Interval span;
    for (const Coedge coedge : body.coedges_of(FaceId{face})) {
      for (const Vec3 sample : body.samples_of(coedge.edge)) {
        if (const Point point = spun(frame.to_local(sample)); point.x > radius) span.add(point.z);
      }
    }
    if (!span.empty()) spans.push_back(span);
  }
  return unite(std::move(spans), 0);
}

double total_of(const std::vector<Interval>& spans) {
  double total = 0;
  for (const Interval span : spans) total += span.size();
  return total;
}

/// How far from the axis the middle of the edges beyond a radius lies.
double unbalance_of(const Body& body, const Frame& frame, double radius) {
  const auto moment = [&](auto measure) {
    return edge_moment(body, [&](Vec3 point) {
      const Vec3 local = frame.to_local(point);
      return spun(local).x > radius ? measure(local) : 0;
    });
  };
  const Vec2 first{moment([](Vec3 local) { return local.x; }), moment([](Vec3 local) { return local.y; })};
  return length(first) / std::max(moment([](Vec3 /*local*/) { return 1.0; }), tolerance::tiny);
}

/// Whether a mill could not make the round work from one side of a flange: it is on both, or has a neck.
bool needs_a_lathe(const std::vector<Point>& rings, Interval flange, double slack) {
  std::array<std::vector<Point>, 2> sides;
  for (const Point ring : rings) {
    if (ring.z < flange.low) sides[0].push_back({ring.x, flange.low - ring.z});
    if (ring.z > flange.high) sides[1].push_back({ring.x, ring.z - flange.high});
  }
  if (!sides[0].empty() && !sides[1].empty()) return true;
  std::vector<Point>& side = sides[sides[0].empty() ? 1 : 0];
  std::ranges::sort(side, {}, &Point::z);
  return std::ranges::adjacent_find(
             side, [slack](Point near, Point far) { return far.x > near.x + slack; }) != side.end();
}

/// Whether the body is a bar with a boss on its side, or round work on a flange of any outline. A hub with a
/// long arm, or a wide plate with a spigot, swings too far for its length.
bool is_shaft_with_overhang(const Body& body, const Frame& frame, const Candidate& candidate,
                            const Bounds& bounds) {
  const double whole = bounds.z.size();
  const double turned = total_of(unite(candidate.spans, 0));
  if (turned < (1 - greatest_overhang_share) * whole || bounds.x.high > whole) return false;
  const double radius = candidate.radius / rim_share;
  const std::vector<Interval> overhang = overhang_of(body, frame, radius);
  if (overhang.empty() || total_of(overhang) > greatest_overhang_share * whole) return false;
  if (turned >= bar_share * whole && 2 * bounds.x.high <= whole) return true;
  return needs_a_lathe(candidate.rings, {overhang.front().low, overhang.back().high}, body.tolerance) &&
         unbalance_of(body, frame, radius) <= greatest_unbalance * bounds.x.high;
}

bool is_turned(const Body& body, const Frame& frame, const Candidate& candidate) {
  const Bounds bounds = bounds_of(body, frame);
  if (candidate.radius > 0 && candidate.radius >= rim_share * bounds.x.high) return true;
  const double turned_length = total_of(unite(candidate.spans, 0));
  if (turned_length >= shaft_share * bounds.z.size() && bounds.x.high <= shaft_overhang * candidate.radius) {
    return true;
  }
  return has_ring_of_teeth(body, frame, bounds.x.high) ||
         is_shaft_with_overhang(body, frame, candidate, bounds);
}

bool tied(double a, double b) { return std::abs(a - b) <= tolerance::tie * std::max(a, b); }

}  // namespace

std::optional<std::size_t> turning_axis(const Body& body, const std::vector<AxisGroup>& groups,
                                        const std::vector<std::vector<Band>>& bands) {
  std::vector<Candidate> candidates;
  for (std::size_t k = 0; k < groups.size(); ++k) {
    Candidate candidate = candidate_of(k, bands[k], body.tolerance);
    if (candidate.outward_area + candidate.hollow_area > 0) candidates.push_back(std::move(candidate));
  }
  std::ranges::stable_sort(candidates, std::greater{}, [](const Candidate& c) {
    return std::pair{c.outward_area, c.hollow_area};
  });
  candidates.resize(std::min(candidates.size(), most_trials));

  const auto spread = [&](const Candidate& c) {
    return edge_moment(body, [&](Vec3 point) { return distance(point, groups[c.group].frame.axis()); });
  };
  const Candidate* best = nullptr;
  for (const Candidate& candidate : candidates) {
    if (best != nullptr && !tied(best->outward_area, candidate.outward_area)) break;
    if (!is_turned(body, groups[candidate.group].frame, candidate)) continue;
    if (best == nullptr || spread(candidate) < spread(*best)) best = &candidate;
  }
  return best == nullptr ? std::nullopt : std::optional(best->group);
}

bool back_is_high(const Body& body, const Section& section, const Profile& external) {
  const Bounds bounds = bounds_of(external);
  const double middle = bounds.z.middle();
  const double length = bounds.z.size();
  const double slack = body.tolerance * length * (length + bounds.x.high);
  for (const int power : {1, 3}) {
    const double scale = std::pow(std::max(length, body.tolerance) / 2, power - 1);
    double moment = moment_of(external, middle, power) / scale;
    if (std::abs(moment) > slack) return moment > 0;
    for (const Profile& cavity : section.cavities) moment -= moment_of(cavity, middle, power) / scale;
    for (const Profile& cavity : section.voids) moment -= moment_of(cavity, middle, power) / scale;
    if (std::abs(moment) > slack) return moment > 0;
  }
  // The outline is symmetric, so the end with more milled edges faces the tools.
  const double milled =
      edge_moment(body, [&](Vec3 point) { return section.frame.to_local(point).z - middle; });
  return milled < -tolerance::tie * length * (length + bounds.x.high);
}

}  // namespace swarf::turning
