// Two bands follow one another where they share a circle. Height plays no part, so an undercut or a dovetail
// is ordered like anything else.
#include "model/turning/chain.hpp"

#include <optional>
#include <tuple>

#include "brep/tolerance.hpp"

namespace swarf::turning {
namespace {

using namespace brep;

constexpr std::size_t nowhere = std::numeric_limits<std::size_t>::max();

struct Joint {
  std::size_t from = nowhere, to = nowhere;
  Point point;
  double overhang = 0;  ///< How far the two bands run on past it.
};

/// Puts a point exactly on a cylinder or a plane.
Point snapped(Point point, const Meridian& meridian) {
  if (meridian.straight()) point.x = meridian.origin.x;
  if (meridian.flat()) point.z = meridian.origin.z;
  return point;
}

double parameter_on(const Band& band, Point point) {
  return band.meridian.parameter_of(point, band.along.middle());
}

std::vector<Joint> joints_of(const Body& body, const Frame& frame, const std::vector<Band>& bands) {
  std::vector<std::pair<FaceId, std::size_t>> owners;
  for (std::size_t k = 0; k < bands.size(); ++k) {
    for (const FaceId face : bands[k].faces) owners.emplace_back(face, k);
  }
  std::ranges::sort(owners);

  std::vector<Joint> joints;
  joints.reserve(owners.size());
  for (std::size_t k = 0; k < bands.size(); ++k) {
    for (const Border& border : bands[k].borders) {
      if (border.turn <= tolerance::angle) continue;
      const FaceId other = body.beyond(border.coedge);
      const auto owner = std::ranges::lower_bound(owners, std::pair{other, std::size_t{0}});
      if (owner == owners.end() || owner->first != other) continue;
      const Band& next = bands[owner->second];
      const Point corner = spun(frame.to_local(body.samples_of(border.coedge.edge).front()));
      const Point point = snapped(snapped(corner, bands[k].meridian), next.meridian);
      joints.push_back(
          {k, owner->second, point, distance(point, bands[k].end()) + distance(point, next.start())});
    }
  }
  std::ranges::stable_sort(joints, {}, &Joint::overhang);
  return joints;
}

/// The points of a spline strictly between two parameters.
void add_trace(const Meridian& spline, Interval along, double slack, std::vector<Point>& points) {
  const double first_lap = spline.period > 0 ? spline.period * std::floor(along.low / spline.period) : 0;
  for (int lap = 0; lap < (spline.period > 0 ? 2 : 1); ++lap) {
    for (std::size_t k = 1; k < spline.trace.size(); ++k) {
      const double parameter = spline.lengths[k] + first_lap + lap * spline.period;
      if (parameter > along.low + slack && parameter < along.high - slack) points.push_back(spline.trace[k]);
    }
  }
}

Point free_end(const Band& band, double parameter, double slack) {
  Point point = snapped(band.meridian.at(parameter), band.meridian);
  if (point.x <= slack && !band.meridian.straight()) point.x = 0;
  return point;
}

bool is_ring(const Band& band, double slack) {
  return band.meridian.period > 0 && band.along.size() >= band.meridian.period - slack;
}

Segment segment_of(const Band& band, const Joint& before, const Joint& after, double slack) {
  const Meridian& meridian = band.meridian;
  Segment segment{.faces = band.faces, .curve = meridian.kind, .sweep = band.cover.sweep};
  segment.start = before.from == nowhere ? free_end(band, band.along.low, slack) : before.point;
  segment.end = after.to == nowhere ? free_end(band, band.along.high, slack) : after.point;
  if (is_ring(band, slack)) segment.end = segment.start;
  if (meridian.kind == CurveKind::arc) {
    segment.centre = meridian.origin;
    segment.radius = std::abs(meridian.radius);
    segment.clockwise = meridian.radius < 0;
  } else if (meridian.kind == CurveKind::spline) {
    const Interval between{parameter_on(band, segment.start), parameter_on(band, segment.end)};
    segment.points.push_back(segment.start);
    add_trace(meridian, is_ring(band, slack) ? band.along : between, slack, segment.points);
    segment.points.push_back(segment.end);
  }
  return segment;
}

}  // namespace

std::vector<Chain> chains_of(const Body& body, const Frame& frame, const std::vector<Band>& bands) {
  const double slack = tolerance::coaxial * body.tolerance;
  std::vector<Joint> before(bands.size());
  std::vector<Joint> after(bands.size());
  for (const Joint& joint : joints_of(body, frame, bands)) {
    if (after[joint.from].to != nowhere || before[joint.to].from != nowhere) continue;
    after[joint.from] = joint;
    before[joint.to] = joint;
  }

  std::vector<Chain> chains;
  std::vector<bool> used(bands.size());
  for (const bool closed : {false, true}) {
    for (std::size_t first = 0; first < bands.size(); ++first) {
      if (used[first] || (!closed && before[first].from != nowhere)) continue;
      Chain chain{.closed = closed || is_ring(bands[first], slack)};
      for (std::size_t k = first; k != nowhere && !used[k]; k = after[k].to) {
        used[k] = true;
        chain.links.push_back({segment_of(bands[k], before[k], after[k], slack), &bands[k]});
      }
      chains.push_back(std::move(chain));
    }
  }
  return chains;
}

}  // namespace swarf::turning
