// Profiles become paths. A hole beside the axis or across it is revolved about the axis into the plane of
// the section, as the bolt holes of a flange are on any drawing.
#include "output/drawing/section.hpp"

#include <algorithm>
#include <numbers>
#include <utility>

#include "brep/tolerance.hpp"
#include "output/drawing/marks.hpp"
#include "output/drawing/meridian.hpp"

namespace swarf::drawing {
namespace {

using brep::Vec3;
using Role = Contour::Role;

constexpr double kTurn = 2 * std::numbers::pi;
/// Chords of this angle stray by under a fifth of a pixel from the largest arc on a sheet.
constexpr double kChordAngle = kTurn / 120;

Point flat(const ProfilePoint& point) { return {point.z, point.x}; }

Path arc(Point centre, double radius, double start, double sweep) {
  const int chords = std::max(1, static_cast<int>(std::ceil(std::abs(sweep) / kChordAngle)));
  Path path;
  for (int i = 0; i <= chords; ++i) {
    const double angle = start + sweep * i / chords;
    path.push_back(centre + radius * Point{std::cos(angle), std::sin(angle)});
  }
  return path;
}

Path chained(const std::vector<Path>& paths) {
  Path all;
  for (const Path& path : paths) all.insert(all.end(), path.begin(), path.end());
  return all;
}

Contour coaxial_contour(const Shape& shape, Role role) {
  Contour contour{role};
  for (const Segment& segment : shape.profile) contour.walls.push_back(path_of(segment));
  contour.polygon = chained(contour.walls);
  contour.polygon.push_back({contour.polygon.back().x, 0});
  contour.polygon.push_back({contour.polygon.front().x, 0});
  return contour;
}

/// A hole whose own axis is the line `origin + z * along` of the drawing.
Contour lengthwise_hole(const Shape& shape, Point origin, Point along) {
  const Point across = along.x < 0 ? Point{along.y, -along.x} : Point{-along.y, along.x};
  const auto placed = [&](Path path) {
    for (Point& point : path) point = origin + point.x * along + point.y * across;
    return path;
  };
  Contour contour{Role::hole};
  const Contour own = coaxial_contour(shape, Role::hole);
  for (const Path& wall : own.walls) {
    contour.walls.push_back(upper_part(placed(wall)));
    contour.other_walls.push_back(upper_part(placed(mirrored(wall))));
  }
  Path ring = chained(own.walls);
  const Path back = mirrored(ring);
  ring.insert(ring.end(), back.rbegin(), back.rend());
  ring.push_back(ring.front());
  contour.polygon = upper_part(placed(ring));
  const Box extent = box_of(ring);
  contour.axis = upper_part(placed({{extent.left, 0}, {extent.right, 0}}));
  return contour;
}

/// A hole that passes the turning axis by: its narrowest diameter, seen from the end.
Contour endwise_hole(const Shape& shape, Point centre) {
  double radius = Box::kFar;
  for (const Segment& segment : shape.profile) {
    for (const double x : {segment.start.x, segment.end.x}) {
      if (x > 0) radius = std::min(radius, x);
    }
  }
  Contour contour{Role::hole};
  if (radius < Box::kFar) contour.polygon = upper_part(arc(centre, radius, -kTurn / 4, kTurn));
  contour.walls.assign(shape.profile.size(), contour.polygon);
  return contour;
}

Contour cross_hole(const Shape& shape, Meridian meridian) {
  const Vec3 origin = solid(shape.axis.origin), along = solid(shape.axis.direction);
  const Vec3 front = origin + along * shape.profile.front().start.z;
  const Vec3 back = origin + along * shape.profile.back().end.z;
  const Vec3 sideways = meridian.radial(along);
  const Vec3 outer = meridian.revolved(front).y >= meridian.revolved(back).y ? front : back;
  const Vec3 offset = meridian.radial(outer - meridian.origin);
  if (brep::length(sideways) < tolerance::angle)
    return lengthwise_hole(shape, meridian.revolved(origin), {brep::dot(along, meridian.along), 0});
  meridian.outward = brep::unit(sideways) * (brep::dot(sideways, offset) < 0 ? -1 : 1);
  const double miss = std::abs(brep::dot(offset, brep::cross(meridian.along, meridian.outward)));
  if (miss <= std::max(shape.profile.front().start.x, shape.profile.back().end.x))
    return lengthwise_hole(shape, meridian.direction(origin - meridian.origin), meridian.direction(along));
  const double nearest = -brep::dot(origin - meridian.origin, sideways) / brep::dot(sideways, sideways);
  const auto [low, high] = std::minmax(shape.profile.front().start.z, shape.profile.back().end.z);
  return endwise_hole(shape, meridian.revolved(origin + along * std::clamp(nearest, low, high)));
}

Contour cavity_contour(const Shape& shape, const Meridian& meridian) {
  if (shape.profile.empty()) return {Role::omitted};
  if (shape.cross) return cross_hole(shape, meridian);
  const double offset = std::hypot(shape.centre_x, shape.centre_y);
  if (offset < tolerance::greatest_length) return coaxial_contour(shape, Role::bore);
  return lengthwise_hole(shape, {0, offset}, {1, 0});
}

bool same_place(const Box& a, const Box& b) {
  return std::max({std::abs(a.left - b.left), std::abs(a.right - b.right), std::abs(a.bottom - b.bottom),
                   std::abs(a.top - b.top)}) < tolerance::spacing;
}

/// Holes that are apart in the part may fall on each other in the plane. The first one is cut.
void give_way(std::vector<Contour>& contours, const Box& extent) {
  std::vector<Box> cut, shown;
  for (Contour& contour : contours) {
    if (contour.role != Role::hole) continue;
    const Box box = box_of(contour.polygon);
    if (!box.overlaps(extent) ||
        std::ranges::any_of(shown, [&box](const Box& other) { return same_place(box, other); })) {
      contour.role = Role::omitted;
      continue;
    }
    shown.push_back(box);
    if (std::ranges::any_of(cut, [&box](const Box& other) { return box.overlaps(other); })) {
      contour.role = Role::hidden;
    } else {
      cut.push_back(box);
    }
  }
}

void cut_out(std::vector<Span>& spans, const Path& polygon, Point origin, Point direction) {
  for (const Span air : spans_inside(polygon, origin, direction)) spans = without(spans, air);
}

}  // namespace

Path path_of(const Segment& segment) {
  const Point start = flat(segment.start), end = flat(segment.end), centre = flat(segment.centre);
  Path path;
  if (segment.curve == "arc") {
    const Point from = start - centre, to = end - centre;
    const double sense = segment.clockwise ? -1 : 1;
    double sweep = sense * std::atan2(cross(from, to), dot(from, to));
    if (sweep < tolerance::angle) sweep += kTurn;
    path = arc(centre, segment.radius, std::atan2(from.y, from.x), sense * sweep);
  }
  for (const ProfilePoint& point : segment.points) path.push_back(flat(point));
  path.resize(std::max<std::size_t>(path.size(), 2));
  path.front() = start;
  path.back() = end;
  return path;
}

std::vector<Span> Section::turned_material(Point origin, Point direction) const {
  std::vector<Span> spans = spans_inside(outline().polygon, origin, direction);
  for (const Contour& contour : contours) {
    if (contour.role == Role::bore) cut_out(spans, contour.polygon, origin, direction);
  }
  return spans;
}

std::vector<Span> Section::material(Point origin, Point direction) const {
  std::vector<Span> spans = turned_material(origin, direction);
  for (const Contour& contour : contours) {
    if (contour.role == Role::hole) cut_out(spans, contour.polygon, origin, direction);
  }
  for (const Mark& mark : marks) cut_out(spans, mark.outline, origin, direction);
  return spans;
}

std::vector<Path> Section::clipped(const Path& path) const {
  std::vector<Path> pieces;
  bool unbroken = false;
  for (std::size_t i = 1; i < path.size(); ++i) {
    const Point start = path[i - 1];
    const double reach = length(path[i] - start);
    if (reach == 0) continue;
    const Point direction = 1 / reach * (path[i] - start);
    const bool continues = std::exchange(unbroken, false);
    for (const Span span : turned_material(start, direction)) {
      if (span.to <= 0 || span.from >= reach) continue;
      if (!continues || span.from > 0) pieces.push_back({start + std::max(span.from, 0.0) * direction});
      pieces.back().push_back(start + std::min(span.to, reach) * direction);
      unbroken = span.to >= reach;
    }
  }
  return pieces;
}

std::optional<std::size_t> external_shape(const Body& body) {
  for (std::size_t i = 0; body.axis && i < body.shapes.size(); ++i) {
    const Shape& shape = body.shapes[i];
    if (shape.kind != "external" || shape.cross || shape.profile.empty()) continue;
    const Box box = box_of(coaxial_contour(shape, Role::outside).polygon);
    if (box.width() > 0 && box.top > 0 && std::isfinite(box.width() + box.top)) return i;
  }
  return std::nullopt;
}

Section section_of(const Body& body) {
  const Meridian meridian{solid(body.axis.value().origin), solid(body.axis.value().direction)};
  Section section{.outside = external_shape(body).value()};
  for (const Shape& shape : body.shapes) {
    const bool outside = section.contours.size() == section.outside;
    section.contours.push_back(outside ? coaxial_contour(shape, Role::outside)
                                       : cavity_contour(shape, meridian));
  }
  give_way(section.contours, box_of(section.outline().polygon));
  section.marks = marks_of(body, meridian, section);
  return section;
}

// Between two neighbouring stops no edge starts or ends, so one edge is the highest all the way.
std::vector<Band> silhouette(const Contour& outline) {
  std::vector<double> stops;
  for (const Point point : outline.polygon) stops.push_back(point.x);
  std::ranges::sort(stops);
  stops.erase(std::unique(stops.begin(), stops.end()), stops.end());
  std::vector<Band> slabs(stops.size());
  for (std::size_t segment = 0; segment < outline.walls.size(); ++segment) {
    const Path& wall = outline.walls[segment];
    for (std::size_t i = 1; i < wall.size(); ++i) {
      const Point a = wall[i - 1], b = wall[i];
      const auto at = [a, b](double x) { return Point{x, a.y + (b.y - a.y) * (x - a.x) / (b.x - a.x)}; };
      auto slab =
          static_cast<std::size_t>(std::ranges::lower_bound(stops, std::min(a.x, b.x)) - stops.begin());
      for (; stops[slab] < std::max(a.x, b.x); ++slab) {
        const Path edge{at(stops[slab]), at(stops[slab + 1])}, &best = slabs[slab].edge;
        if (best.empty() || edge[0].y + edge[1].y > best[0].y + best[1].y) slabs[slab] = {segment, edge};
      }
    }
  }
  std::vector<Band> bands;
  for (const Band& slab : slabs) {
    if (slab.edge.empty()) continue;
    if (bands.empty() || bands.back().segment != slab.segment) {
      bands.push_back(slab);
    } else {
      bands.back().edge.push_back(slab.edge.back());
    }
  }
  return bands;
}

}  // namespace swarf::drawing
