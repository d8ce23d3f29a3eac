// Points, paths and polygons in the plane of a drawing.
#include "output/drawing/geometry.hpp"

#include <algorithm>

namespace swarf::drawing {

void Box::add(Point point) {
  left = std::min(left, point.x);
  right = std::max(right, point.x);
  bottom = std::min(bottom, point.y);
  top = std::max(top, point.y);
}

void Box::add(const Path& path) {
  for (const Point point : path) add(point);
}

bool Box::overlaps(const Box& other) const {
  return left < other.right && other.left < right && bottom < other.top && other.bottom < top;
}

Box box_of(const Path& path) {
  Box box;
  box.add(path);
  return box;
}

double length_of(const Path& path) {
  double sum = 0;
  for (std::size_t i = 1; i < path.size(); ++i) sum += length(path[i] - path[i - 1]);
  return sum;
}

Path mirrored(Path path) {
  for (Point& point : path) point.y = -point.y;
  return path;
}

Path upper_part(const Path& path) {
  Path kept;
  for (std::size_t i = 0; i < path.size(); ++i) {
    if (i > 0 && path[i - 1].y * path[i].y < 0) {
      const Point step = path[i] - path[i - 1];
      kept.push_back({path[i].x - step.x * path[i].y / step.y, 0});
    }
    if (path[i].y >= 0) kept.push_back(path[i]);
  }
  return kept;
}

bool lines_cross(Point a, Point b, Point c, Point d) {
  return cross(b - a, c - a) * cross(b - a, d - a) < 0 && cross(d - c, a - c) * cross(d - c, b - c) < 0;
}

std::vector<Span> spans_inside(const Path& polygon, Point origin, Point direction) {
  std::vector<double> crossings;
  for (std::size_t i = 0; i < polygon.size(); ++i) {
    const Point a = polygon[i] - origin, b = polygon[(i + 1) % polygon.size()] - origin;
    const double side_a = cross(direction, a), side_b = cross(direction, b);
    if ((side_a > 0) != (side_b > 0))
      crossings.push_back(dot(direction, a + side_a / (side_a - side_b) * (b - a)));
  }
  std::ranges::sort(crossings);
  std::vector<Span> spans;
  for (std::size_t i = 1; i < crossings.size(); i += 2) spans.push_back({crossings[i - 1], crossings[i]});
  return spans;
}

std::vector<Span> without(const std::vector<Span>& spans, Span gap) {
  std::vector<Span> left;
  for (const Span span : spans) {
    if (span.from < gap.from) left.push_back({span.from, std::min(span.to, gap.from)});
    if (span.to > gap.to) left.push_back({std::max(span.from, gap.to), span.to});
  }
  return left;
}

}  // namespace swarf::drawing
