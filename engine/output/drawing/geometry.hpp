// Points, paths and polygons in the plane of a drawing. `x` runs along the turning axis and `y` is up.
#pragma once

#include <cmath>
#include <limits>
#include <vector>

namespace swarf::drawing {

struct Point {
  double x = 0, y = 0;
};

inline Point operator+(Point a, Point b) { return {a.x + b.x, a.y + b.y}; }
inline Point operator-(Point a, Point b) { return {a.x - b.x, a.y - b.y}; }
inline Point operator*(double factor, Point a) { return {factor * a.x, factor * a.y}; }
inline double dot(Point a, Point b) { return a.x * b.x + a.y * b.y; }
inline double cross(Point a, Point b) { return a.x * b.y - a.y * b.x; }
inline double length(Point a) { return std::hypot(a.x, a.y); }

/// A line through points. As a polygon, its last point joins its first.
using Path = std::vector<Point>;

struct Box {
  static constexpr double kFar = std::numeric_limits<double>::infinity();
  double left = kFar, right = -kFar, bottom = kFar, top = -kFar;

  void add(Point point);
  void add(const Path& path);
  [[nodiscard]] bool empty() const { return left > right; }
  [[nodiscard]] double width() const { return right - left; }
  [[nodiscard]] double height() const { return top - bottom; }
  [[nodiscard]] bool overlaps(const Box& other) const;
};

Box box_of(const Path& path);
double length_of(const Path& path);

/// The mirror image in the axis.
Path mirrored(Path path);

/// What lies on the axis or above it.
Path upper_part(const Path& path);

/// Whether the lines from `a` to `b` and from `c` to `d` pass through each other.
bool lines_cross(Point a, Point b, Point c, Point d);

/// A stretch of the line `origin + t * direction`, by `t`.
struct Span {
  double from = 0, to = 0;
};

/// Where a line is inside a polygon, in order. `direction` has length 1.
std::vector<Span> spans_inside(const Path& polygon, Point origin, Point direction);

/// What is left of `spans` once `gap` is taken out.
std::vector<Span> without(const std::vector<Span>& spans, Span gap);

}  // namespace swarf::drawing
