// Measurements treat a profile as a polyline.
#include "model/turning/outline.hpp"

#include "model/turning/cover.hpp"
#include "model/turning/meridian.hpp"

namespace swarf::turning {
namespace {

/// The step between the points of an arc. They lie at whole steps from the axis, so quarter points are met.
constexpr double arc_step = brep::pi / 12;

void append_arc(const Segment& arc, std::vector<Point>& points) {
  const double sense = arc.clockwise ? -1 : 1;
  const auto angle_of = [&](Point p) { return sense * std::atan2(p.x - arc.centre.x, p.z - arc.centre.z); };
  const double from = angle_of(arc.start);
  double to = angle_of(arc.end);
  if (to <= from) to += full_turn;
  for (int k = static_cast<int>(std::floor(from / arc_step)) + 1; k * arc_step < to; ++k) {
    points.push_back(arc.centre + Point{sense * std::sin(k * arc_step), std::cos(k * arc_step)} * arc.radius);
  }
}

std::vector<Point> points_of(const Profile& profile) {
  std::vector<Point> points;
  points.reserve(4 * profile.size());
  for (const Segment& segment : profile) append_points(segment, points);
  return points;
}

struct Piece {
  Profile profile;
  Bounds bounds;

  /// Front first; within one plane, the way that the plane's own segments run.
  [[nodiscard]] std::array<double, 3> place() const {
    const Point start = profile.front().start;
    const Point end = profile.back().end;
    return {-start.z, -end.z, end.x > start.x ? start.x : -start.x};
  }

  [[nodiscard]] bool hides(const Piece& other, double slack) const {
    const brep::Interval z = other.bounds.z;
    if (other.bounds.x.high >= bounds.x.high - slack) return false;
    // An end face that lies below the larger piece is an island in a pocket.
    if (other.profile.front().start.x == 0 && z.high < bounds.z.low - slack) return true;
    if (other.profile.back().end.x == 0 && z.low > bounds.z.high + slack) return true;
    return z.low >= bounds.z.low - slack && z.high <= bounds.z.high + slack &&
           z.middle() > bounds.z.low + slack && z.middle() < bounds.z.high - slack;
  }
};

/// Starts `next` exactly where `profile` ends, by a bridge if they are apart.
void bridge(Profile& profile, Segment& next, double slack) {
  Segment& last = profile.back();
  const auto level = [](const Segment& s) { return s.curve != CurveKind::line || s.start.z == s.end.z; };
  const auto upright = [](const Segment& s) { return s.curve != CurveKind::line || s.start.x == s.end.x; };
  if (std::abs(last.end.x - next.start.x) <= slack) {
    if (!upright(next)) next.start.x = last.end.x;
    if (!upright(last)) last.end.x = next.start.x;
  }
  if (std::abs(last.end.z - next.start.z) <= slack) {
    if (!level(next)) next.start.z = last.end.z;
    if (!level(last)) last.end.z = next.start.z;
  }
  if (distance(last.end, next.start) > 0)
    profile.push_back({.start = last.end, .end = next.start, .sweep = 0});
}

}  // namespace

void append_points(const Segment& segment, std::vector<Point>& points) {
  points.push_back(segment.start);
  if (segment.curve == CurveKind::arc) append_arc(segment, points);
  points.insert(points.end(), segment.points.begin(), segment.points.end());
  points.push_back(segment.end);
}

Bounds bounds_of(const Profile& profile) {
  Bounds bounds;
  for (const Point point : points_of(profile)) {
    bounds.x.add(point.x);
    bounds.z.add(point.z);
  }
  return bounds;
}

double moment_of(const Profile& profile, double middle, int power) {
  // Boole's rule is exact for a straight step up to the fourth power.
  constexpr std::array<double, 5> weights{7.0 / 90, 32.0 / 90, 12.0 / 90, 32.0 / 90, 7.0 / 90};
  const std::vector<Point> points = points_of(profile);
  double sum = 0;
  for (std::size_t k = 1; k < points.size(); ++k) {
    const Point step = points[k] - points[k - 1];
    for (std::size_t node = 0; node < weights.size() && step.z != 0; ++node) {
      const Point point = points[k - 1] + step * (static_cast<double>(node) / 4);
      double term = point.x;
      for (int n = 0; n < power; ++n) term *= point.z - middle;
      sum -= weights[node] * term * step.z;
    }
  }
  return sum;
}

bool is_closed(const Profile& profile) { return distance(profile.front().start, profile.back().end) == 0; }

void reverse(Profile& profile) {
  std::ranges::reverse(profile);
  for (Segment& segment : profile) {
    std::swap(segment.start, segment.end);
    std::ranges::reverse(segment.points);
    segment.clockwise = segment.curve == CurveKind::arc && !segment.clockwise;
  }
}

void move(Profile& profile, double sign, double offset) {
  const auto place = [&](Point& point) { point.z = point.z * sign + offset; };
  for (Segment& segment : profile) {
    place(segment.start);
    place(segment.end);
    std::ranges::for_each(segment.points, place);
    if (segment.curve != CurveKind::arc) continue;
    place(segment.centre);
    segment.clockwise = segment.clockwise != (sign < 0);
  }
  if (sign < 0) reverse(profile);
  if (!is_closed(profile)) return;
  const auto rank = [](const Segment& segment) { return std::pair{segment.start.x, -segment.start.z}; };
  std::rotate(profile.begin(), std::ranges::min_element(profile, {}, rank), profile.end());
}

Profile joined(std::vector<Profile> pieces, double slack) {
  if (pieces.size() == 1) return std::move(pieces.front());
  std::vector<Piece> ordered;
  for (Profile& profile : pieces) {
    const Bounds bounds = bounds_of(profile);
    ordered.push_back({std::move(profile), bounds});
  }
  std::ranges::sort(ordered, {}, &Piece::place);

  std::vector<Piece> shown;
  for (Piece& piece : ordered) {
    while (!shown.empty() && piece.hides(shown.back(), slack)) shown.pop_back();
    if (shown.empty() || !shown.back().hides(piece, slack)) shown.push_back(std::move(piece));
  }
  Profile profile;
  for (Piece& piece : shown) {
    if (!profile.empty()) bridge(profile, piece.profile.front(), slack);
    std::ranges::move(piece.profile, std::back_inserter(profile));
  }
  return profile;
}

}  // namespace swarf::turning
