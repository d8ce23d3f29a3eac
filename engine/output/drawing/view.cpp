// Draws from the back to the front: tints, hatching, edges, walls, breaks and centre lines.
#include "output/drawing/view.hpp"

#include <algorithm>
#include <numbers>

#include "output/drawing/palette.hpp"

namespace swarf::drawing {
namespace {

using Role = Contour::Role;

constexpr Pen kHatching{"hatching", kThin, "", "#6a737d"};
constexpr Pen kOutline{"outline", kThick};
constexpr Pen kEdge{"edge", 1};
constexpr Pen kTangentEdge{"tangent-edge", kThin, "", "#8c959f"};
constexpr Pen kWall{"wall", 2.4};
constexpr Pen kUndefinedWall{"undefined", 4, "5 2.5", kUndefinedColour};
constexpr Pen kHidden{"hidden", 1.1, "5 3"};
constexpr Pen kCentreLine{"centre-line", kThin, "18 3 3 3"};
constexpr Pen kBreak{"break", kThin};

constexpr double kTint = 0.2;
constexpr double kWidestHatching = 7, kClosestHatching = 3;
/// Lengths below this many pixels cannot be seen.
constexpr double kUnseen = 0.05;
/// The cosine of 8 degrees. Walls that turn by less are tangent, but for the chords that stand for an arc.
constexpr double kSmooth = 0.99;
constexpr double kBreakGap = 7, kBreakKink = 4;

bool is_smooth(Point before, Point after) {
  return dot(before, after) > kSmooth * length(before) * length(after);
}
Point first_step(const Path& path) { return path[1] - path[0]; }
Point last_step(const Path& path) { return path.back() - path[path.size() - 2]; }

/// Lines at 45 degrees through the material.
std::vector<Path> hatching(const Section& section, double spacing) {
  const Box box = box_of(section.outline().polygon);
  const Point direction = std::numbers::sqrt2 / 2 * Point{1, 1};
  const double step = spacing * std::numbers::sqrt2;
  std::vector<Path> lines;
  for (int i = 0; i * step < box.width() + box.top; ++i) {
    const Point origin{box.left - box.top + (i + 0.5) * step, 0};
    for (const Span span : section.material(origin, direction)) {
      if (span.to - span.from > kUnseen)
        lines.push_back({origin + span.from * direction, origin + span.to * direction});
    }
  }
  return lines;
}

/// A thin wall is hatched more closely.
void draw_hatching(Canvas& canvas, const Section& section) {
  std::vector<Path> lines = hatching(section, kWidestHatching);
  double total = 0;
  for (const Path& line : lines) total += length_of(line);
  const double spacing = lines.empty() ? 0 : total / static_cast<double>(lines.size()) / 3;
  if (spacing < kWidestHatching) lines = hatching(section, std::max(spacing, kClosestHatching));
  canvas.lines(lines, kHatching);
}

/// How far down the circle through a corner is seen behind the plane: until material hides it.
double seen_down_to(const Section& section, Point corner) {
  double lowest = corner.y;
  for (const double side : {-kUnseen, kUnseen}) {
    double floor = 0;
    for (const Span span : section.material({corner.x + side, 0}, {0, 1})) {
      if (span.from < corner.y - 1) floor = std::max(floor, span.to);
    }
    lowest = std::min(lowest, floor);
  }
  return lowest;
}

/// The edges of bores and face grooves that lie behind the plane, and the rims at the two ends.
void draw_edges_behind(Canvas& canvas, const Section& section) {
  const Box extent = box_of(section.outline().polygon);
  std::vector<Path> lines;
  const auto add = [&](Point corner) {
    const double bottom = seen_down_to(section, corner);
    if (corner.y - bottom > 1) lines.push_back({corner, {corner.x, bottom}});
  };
  for (const Contour& contour : section.contours) {
    if (!contour.is_coaxial()) continue;
    add(contour.walls.front().front());
    add(contour.walls.back().back());
    for (std::size_t i = 1; i < contour.walls.size(); ++i) {
      const Point before = last_step(contour.walls[i - 1]), after = first_step(contour.walls[i]);
      if (!is_smooth(before, after) || before.x == 0 || after.x == 0) add(contour.walls[i].front());
    }
  }
  for (const Path& wall : section.outline().walls) {
    for (std::size_t i = 1; i + 1 < wall.size(); ++i) {
      if (wall[i].x == extent.left || wall[i].x == extent.right) add(wall[i]);
    }
  }
  canvas.lines(lines, kEdge);
}

void draw_outside(Canvas& canvas, const Section& section, const Colours& colours) {
  const std::vector<Band> bands = silhouette(section.outline());
  Path outline{{bands.front().edge.front().x, 0}};
  std::vector<Path> sharp, tangent;
  for (std::size_t i = 0; i < bands.size(); ++i) {
    const Path edge = mirrored(bands[i].edge);
    Path area = edge;
    area.insert(area.end(), {{edge.back().x, 0}, {edge.front().x, 0}});
    const std::string_view colour = colours.segments[section.outside][bands[i].segment];
    if (colour != kInk) canvas.area(area, "tint", colour, kTint);
    if (i > 0) {
      const bool smooth =
          length(edge.front() - outline.back()) < kUnseen && is_smooth(last_step(outline), first_step(edge));
      (smooth ? tangent : sharp).push_back({{edge.front().x, 0}, edge.front()});
    }
    outline.insert(outline.end(), edge.begin(), edge.end());
  }
  outline.push_back({outline.back().x, 0});
  canvas.lines(tangent, kTangentEdge);
  canvas.lines(sharp, kEdge);
  canvas.line(outline, kOutline);
}

Pen pen_for(Role role, std::string_view colour) {
  if (role == Role::hidden) return kHidden.in(colour);
  if (colour == kUndefinedColour) return kUndefinedWall;
  return colour == kInk ? kOutline : kWall.in(colour);
}

void append(std::vector<Path>& paths, const std::vector<Path>& more) {
  paths.insert(paths.end(), more.begin(), more.end());
}

void draw_walls(Canvas& canvas, const Section& section, std::size_t shape, const Colours& colours) {
  const Contour& contour = section.contours[shape];
  if (contour.role == Role::omitted) return;
  for (std::size_t i = 0; i < contour.walls.size(); ++i) {
    std::vector<Path> walls =
        contour.is_coaxial() ? std::vector<Path>{contour.walls[i]} : section.clipped(contour.walls[i]);
    if (!contour.other_walls.empty()) append(walls, section.clipped(contour.other_walls[i]));
    canvas.lines(walls, pen_for(contour.role, colours.segments[shape][i]));
  }
}

/// Across a hole, each corner of its wall is an edge.
void draw_hole_edges(Canvas& canvas, const Section& section, const Contour& hole) {
  std::vector<Path> lines;
  const auto join = [&](Point one, Point other) {
    if (one.y > 0 && other.y > 0) append(lines, section.clipped({one, other}));
  };
  for (std::size_t i = 0; i < hole.other_walls.size(); ++i) {
    const Path &wall = hole.walls[i], &other = hole.other_walls[i];
    if (wall.empty() || other.empty()) continue;
    join(wall.front(), other.front());
    if (i + 1 == hole.walls.size()) join(wall.back(), other.back());
  }
  canvas.lines(lines, kEdge);
}

void draw_centre_line(Canvas& canvas, const Path& axis, double overrun) {
  if (length_of(axis) < kUnseen) return;
  const Point beyond = overrun / length_of(axis) * (axis.back() - axis.front());
  canvas.line({axis.front() - beyond, axis.back() + beyond}, kCentreLine);
}

/// Two thin lines with a kink in each half, and nothing between them.
void draw_break(Canvas& canvas, const Section& section, double x) {
  const std::vector<Span> spans = spans_inside(section.outline().polygon, {x, 0}, {0, 1});
  if (spans.empty()) return;
  const double radius = spans.back().to, kink = std::min(kBreakKink, radius / 4);
  Path left{{x - kBreakGap / 2, -radius - kOverrun / 2}};
  for (const double y : {-radius / 2, radius / 2}) {
    for (const Point offset :
         {Point{0, -kink}, Point{-kink, -kink / 2}, Point{kink, kink / 2}, Point{0, kink}})
      left.push_back(Point{left.front().x, y} + offset);
  }
  left.push_back({left.front().x, -left.front().y});
  Path right = left, gap = left;
  for (Point& point : right) point.x += kBreakGap;
  gap.insert(gap.end(), right.rbegin(), right.rend());
  canvas.area(gap, "gap", "white");
  canvas.lines({left, right}, kBreak);
}

}  // namespace

void draw_view(Canvas& canvas, const Section& section, const Colours& colours,
               const std::vector<double>& breaks) {
  draw_outside(canvas, section, colours);
  draw_hatching(canvas, section);
  draw_edges_behind(canvas, section);
  for (const Contour& contour : section.contours) {
    if (contour.role == Role::hole) draw_hole_edges(canvas, section, contour);
  }
  for (std::size_t i = 0; i < section.contours.size(); ++i) draw_walls(canvas, section, i, colours);
  for (const Mark& mark : section.marks)
    canvas.lines(section.clipped(mark.outline), kWall.in(colours.features[mark.feature]));
  for (const double x : breaks) draw_break(canvas, section, x);
  for (const Contour& contour : section.contours) {
    if (contour.role != Role::omitted) draw_centre_line(canvas, contour.axis, kOverrun / 2);
  }
  const Box extent = box_of(section.outline().polygon);
  draw_centre_line(canvas, {{extent.left, 0}, {extent.right, 0}}, kOverrun);
}

}  // namespace swarf::drawing
