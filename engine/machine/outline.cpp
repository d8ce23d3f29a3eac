#include "machine/outline.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <utility>

#include "brep/tolerance.hpp"

namespace swarf::infer {
namespace {

using brep::pi;
using dsl::Side;
using dsl::Surface;
using turning::CurveKind;
using turning::Point;
using turning::Segment;

constexpr double not_a_number = std::numeric_limits<double>::quiet_NaN();

double slope_of(double dx, double dz, Side side) {
  return std::atan2((side == Side::external ? dx : -dx) + 0.0, -dz);
}

void include(Stretch& stretch, Point point) {
  stretch.x.add(point.x);
  stretch.z.add(point.z);
}

void measure_polyline(Stretch& stretch, std::span<const Point> points, Side side) {
  for (std::size_t i = 1; i < points.size(); ++i) {
    const brep::Vec2 step{points[i].x - points[i - 1].x, points[i].z - points[i - 1].z};
    include(stretch, points[i]);
    stretch.length += brep::length(step);
    stretch.end_slope = slope_of(step.x, step.y, side);
    if (i == 1) stretch.start_slope = stretch.end_slope;
  }
}

void measure_arc(Stretch& stretch, const Segment& arc, Side side) {
  const double sense = arc.clockwise ? -1 : 1;
  const auto bearing = [&](Point point) {
    return std::atan2(point.x - arc.centre.x, point.z - arc.centre.z);
  };
  const double from = bearing(arc.start);
  const auto turned = [&](double to) { return std::fmod(sense * (to - from) + 4 * pi, 2 * pi); };
  double angle = turned(bearing(arc.end));
  if (angle < tolerance::angle) angle = 2 * pi;

  const std::array<Point, 4> compass = {{{0, 1}, {1, 0}, {0, -1}, {-1, 0}}};
  for (std::size_t quarter = 0; quarter < compass.size(); ++quarter) {
    if (turned(static_cast<double>(quarter) * pi / 2) > angle) continue;
    include(stretch,
            {arc.centre.x + compass[quarter].x * arc.radius, arc.centre.z + compass[quarter].z * arc.radius});
  }
  const auto slope_at = [&](Point point) {
    return slope_of(sense * (point.z - arc.centre.z), -sense * (point.x - arc.centre.x), side);
  };
  stretch.centre = arc.centre;
  stretch.radius = arc.radius;
  stretch.length = angle * arc.radius;
  stretch.start_slope = slope_at(arc.start);
  stretch.end_slope = slope_at(arc.end);
}

dsl::FaceMask type_of(const Segment& segment, Side side) {
  if (segment.curve == CurveKind::spline) return face_bit(side, Surface::spline, true);
  if (segment.curve == CurveKind::arc) {
    const bool concave = segment.clockwise == (side == Side::external);
    return face_bit(side, segment.centre.x == 0 ? Surface::sphere : Surface::torus, concave);
  }
  if (segment.start.x == segment.end.x) return face_bit(side, Surface::cylinder, true);
  return face_bit(side, segment.start.z == segment.end.z ? Surface::plane : Surface::cone,
                  segment.end.x < segment.start.x);
}

Stretch measure(const Segment& segment, Side side) {
  Stretch stretch{segment.start, segment.end, {not_a_number, not_a_number}, not_a_number};
  stretch.sweep = segment.sweep;
  stretch.type = type_of(segment, side);
  include(stretch, segment.start);
  include(stretch, segment.end);
  if (segment.curve == CurveKind::arc) measure_arc(stretch, segment, side);
  if (segment.curve == CurveKind::spline) measure_polyline(stretch, segment.points, side);
  if (segment.curve == CurveKind::line)
    measure_polyline(stretch, std::array{segment.start, segment.end}, side);
  return stretch;
}

/// The stretch seen from the other end, where z becomes `span` - z.
Stretch reflect(Stretch stretch, double span) {
  std::swap(stretch.start, stretch.end);
  for (Point* point : {&stretch.start, &stretch.end, &stretch.centre}) point->z = span - point->z;
  stretch.z = {span - stretch.z.high, span - stretch.z.low};
  stretch.start_slope = -std::exchange(stretch.end_slope, -stretch.start_slope);
  stretch.type = mirror_image(stretch.type);
  return stretch;
}

template <std::size_t... Columns>
std::array<double, kColumns> read_all(const Outline& outline, const Stretch& stretch,
                                      std::index_sequence<Columns...>) {
  return {outline.read(static_cast<Column>(Columns), stretch)...};
}

[[gnu::flatten]] void tabulate(Outline& outline) {
  const std::vector<Segment>& profile = outline.shape->profile;
  const auto next_row = [&](std::size_t at) {
    const dsl::FaceMask type = outline.type_at(static_cast<std::ptrdiff_t>(at));
    const int symbol = std::countr_zero(type) - std::countr_zero(Row::type_of(outline.side, 0));
    return Row{static_cast<std::uint8_t>(symbol), false, static_cast<std::uint32_t>(outline.faces.size())};
  };
  outline.rows.reserve(profile.size() + 1);
  outline.faces.reserve(2 * profile.size());
  for (std::size_t at = 0; at < profile.size(); ++at) {
    const std::vector<brep::FaceId>& faces = profile[outline.mirrored ? profile.size() - 1 - at : at].faces;
    Row& row = outline.rows.emplace_back(next_row(at));
    row.claimable = !faces.empty();
    row.columns = read_all(outline, outline.segments[at], std::make_index_sequence<kColumns>());
    for (const brep::FaceId face : faces) outline.faces.push_back(face);
  }
  outline.rows.push_back(next_row(profile.size()));
}

}  // namespace

Outline::Outline(const turning::Shape& source, bool from_back)
    : shape(&source),
      side(source.kind == turning::ShapeKind::external ? Side::external : Side::internal),
      mirrored(from_back) {
  brep::Interval z;
  segments.reserve(source.profile.size());
  for (const Segment& segment : source.profile) z.add(segments.emplace_back(measure(segment, side)).z);
  if (mirrored) {
    std::ranges::reverse(segments);
    for (Stretch& stretch : segments) stretch = reflect(stretch, z.low + z.high);
  }
  tabulate(*this);
  const std::size_t count = segments.size();
  if (count == 0) return;
  rim_before.assign(count + 1, height(segments.front().start.x));
  rim_after.assign(count + 1, height(segments.back().end.x));
  for (std::size_t i = 0; i < count; ++i) {
    rim_before[i + 1] = std::max(rim_before[i], heights(segments[i]).high);
    rim_after[count - i - 1] = std::max(rim_after[count - i], heights(segments[count - i - 1]).high);
  }
}

brep::Interval Outline::heights(const Stretch& stretch) const {
  return side == Side::external ? stretch.x : brep::Interval{-stretch.x.high, -stretch.x.low};
}

double Outline::read(Column column, const Stretch& stretch) const {
  const Stretch& s = stretch;
  switch (column) {
    case Column::sx: return s.start.x;
    case Column::sz: return s.start.z;
    case Column::ex: return s.end.x;
    case Column::ez: return s.end.z;
    case Column::width: return s.z.size();
    case Column::depth: return s.x.size();
    case Column::angle: return std::atan2(std::abs(s.end.x - s.start.x), std::abs(s.end.z - s.start.z));
    case Column::sh: return height(s.start.x);
    case Column::eh: return height(s.end.x);
    case Column::low: return heights(s).low;
    case Column::r: return s.radius;
    case Column::high: return heights(s).high;
    case Column::min_x: return s.x.low;
    case Column::max_x: return s.x.high;
    case Column::min_z: return s.z.low;
    case Column::max_z: return s.z.high;
    case Column::length: return s.length;
    case Column::cx: return s.centre.x;
    case Column::cz: return s.centre.z;
    case Column::ch: return height(s.centre.x);
    case Column::start_slope: return s.start_slope;
    case Column::end_slope: return s.end_slope;
    case Column::sweep: return s.sweep;
    case Column::arc_angle: return s.length / s.radius;
  }
  return not_a_number;
}

dsl::FaceMask Outline::type_at(std::ptrdiff_t position) const {
  if (position < 0 || position >= std::ssize(segments)) return face_bit(side, Surface::none, true);
  return segments[static_cast<std::size_t>(position)].type;
}

Stretch Outline::run(std::size_t first, std::size_t count) const {
  if (count == 0) {
    const Point point = first < segments.size() ? segments[first].start : segments.back().end;
    const double slope = first > 0 ? segments[first - 1].end_slope : segments[first].start_slope;
    return {point, point, point, 0, {point.x, point.x}, {point.z, point.z}, 0, slope, slope, 2 * pi};
  }
  Stretch whole = segments[first];
  for (const Stretch& next : std::span(segments).subspan(first + 1, count - 1)) {
    whole.end = next.end;
    whole.end_slope = next.end_slope;
    whole.centre = {not_a_number, not_a_number};
    whole.radius = not_a_number;
    whole.x.add(next.x);
    whole.z.add(next.z);
    whole.length += next.length;
    whole.sweep = std::min(whole.sweep, next.sweep);
    whole.type |= next.type;
  }
  return whole;
}

dsl::FaceMask mirror_image(dsl::FaceMask mask) {
  constexpr dsl::FaceMask left =
      face_bit(Side::external, Surface::plane, true) | face_bit(Side::external, Surface::cone, true) |
      face_bit(Side::internal, Surface::plane, true) | face_bit(Side::internal, Surface::cone, true);
  constexpr dsl::FaceMask right = left << 1U;
  return (mask & ~(left | right)) | (mask & left) << 1U | (mask & right) >> 1U;
}

}  // namespace swarf::infer
