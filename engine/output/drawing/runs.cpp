#include "output/drawing/runs.hpp"

#include <algorithm>

#include "brep/tolerance.hpp"
#include "output/drawing/section.hpp"

namespace swarf::drawing {
namespace {

/// The segments from `first` up to `end`, as one path.
Path stretch_of(const Shape& shape, std::size_t first, std::size_t end) {
  Path path;
  for (std::size_t i = first; i < end; ++i) {
    const Path wall = path_of(shape.profile.at(i));
    path.insert(path.end(), wall.begin(), wall.end());
  }
  return path;
}

/// `way_in` leads from an end of the cavity to the inner edge of the seat.
std::optional<double> depth_along(Path way_in) {
  const Point inner = way_in.back();
  way_in.pop_back();
  const Point outer = way_in.back();
  const bool flat = std::abs(outer.x - inner.x) < tolerance::drawing && outer.y > inner.y;
  if (!flat || box_of(way_in).bottom < outer.y - tolerance::drawing) return std::nullopt;
  return std::abs(outer.x - way_in.front().x);
}

}  // namespace

std::optional<double> recess_rim(const Body& body, const Run& run) {
  const Shape& shape = body.shapes.at(run.shape);
  const Path path = stretch_of(shape, run.first, run.first + run.count);
  if (path.empty()) return std::nullopt;
  const auto [low, high] = std::minmax(path.front().y, path.back().y);
  const bool outside = shape.kind == "external";
  const double depth = outside ? low - box_of(path).bottom : box_of(path).top - high;
  if (depth < tolerance::drawing) return std::nullopt;
  return outside ? low : high;
}

std::optional<double> seat_depth(const Body& body, const Run& run) {
  const Shape& shape = body.shapes.at(run.shape);
  if (shape.kind == "external" || run.count < 2 || recess_rim(body, run)) return std::nullopt;
  if (const auto from_front = depth_along(stretch_of(shape, 0, run.first + run.count))) return from_front;
  const Path to_back = stretch_of(shape, run.first, shape.profile.size());
  return depth_along({to_back.rbegin(), to_back.rend()});
}

}  // namespace swarf::drawing
