#include "model/regions/overlap.hpp"

#define BOOST_ALLOW_DEPRECATED_HEADERS
#define BOOST_GEOMETRY_NO_ROBUSTNESS
#include <boost/geometry/algorithms/area.hpp>
#include <boost/geometry/algorithms/intersection.hpp>
#include <boost/geometry/geometries/geometries.hpp>
#include <boost/geometry/strategies/strategies.hpp>

namespace swarf::regions {
namespace {

namespace geometry = boost::geometry;
using Point = geometry::model::point<double, 2, geometry::cs::cartesian>;
using Polygon = geometry::model::polygon<Point, false, false>;

/// Anticlockwise, with a chord for each 10 degrees of an arc.
Polygon polygon_of(const Ring& ring) {
  Polygon polygon;
  for (const Span& span : Region({&ring, 1}).spans) {
    const int chords = 1 + static_cast<int>(std::abs(span.sweep) * 18 / brep::pi);
    for (int i = 0; i < chords; ++i) {
      const Vec2 point = span.at(static_cast<double>(i) / chords);
      polygon.outer().emplace_back(point.x, point.y);
    }
  }
  if (area_of(ring) < 0) std::ranges::reverse(polygon.outer());
  return polygon;
}

}  // namespace

double share_within(std::span<const Ring> rings, std::span<const Vec2> polygon) {
  if (polygon.size() < 3) return 0;
  // A hair larger, so that no side lies exactly along one of the region's.
  constexpr double growth = 1 + 1e-7;
  Vec2 middle;
  for (const Vec2 point : polygon) middle = middle + point * (1 / static_cast<double>(polygon.size()));
  Polygon window;
  for (const Vec2 point : polygon)
    window.outer().emplace_back(middle.x + (point.x - middle.x) * growth,
                                middle.y + (point.y - middle.y) * growth);
  double whole = 0, inside = 0;
  for (const Ring& ring : rings) {
    const Polygon own = polygon_of(ring);
    geometry::model::multi_polygon<Polygon> common;
    geometry::intersection(own, window, common);
    const double area = area_of(ring), drawn = geometry::area(own);
    whole += area;
    if (drawn > 0) inside += area * geometry::area(common) / drawn;
  }
  return whole > 0 ? std::clamp(inside / whole, 0.0, 1.0) : 0;
}

}  // namespace swarf::regions
