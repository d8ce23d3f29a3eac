// The 24 milled feature types: where each may stand, its outline and its sizes.
#pragma once

#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace generator {

constexpr double least_size = 2;  // mm: no site is narrower and no cut shallower.
constexpr double least_wall = 1;  // mm: what a cut leaves beside and below it.

/// Lengths by name. Most are one number; `box` and `sides` are three, sorted.
using Sizes = std::map<std::string, std::vector<double>>;

struct Point {
  double x = 0, y = 0;
};

/// A corner of an outline. The side that leaves it is an arc if it has a point `via`.
struct Corner {
  Point at;
  std::optional<Point> via;
};

/// The rectangle to draw in, and three numbers in [0, 1] that vary the drawing's proportions.
struct Sheet {
  double width = 0, height = 0;
  double first = 0, second = 0.5, third = 0.5;
};

/// A cutter's section: an anticlockwise loop, or else circles about the middle of the sheet.
struct Outline {
  std::vector<Corner> loop;
  Sizes sizes;
  std::vector<double> radii;
};

/// Which sides of the sheet lie on edges of the face.
enum class Stance {
  inside,  // none
  edge,    // y = 0
  corner,  // y = 0 and x = 0
  span,    // all but y = height
  blend,   // There is no sheet: the feature replaces an edge.
};

/// Features are cut in this order.
enum class Stage { step, slot, passage, pocket, ring, blend };

struct FeatureType {
  std::string_view name;
  Stage stage;
  Stance stance;
  Outline (*draw)(const Sheet&) = nullptr;
  bool through = false;  // The cutter leaves by the far side.
  bool boxed = false;    // Its sizes include `box`.
};

std::span<const FeatureType> feature_types();
const FeatureType& feature_type(std::string_view name);

}  // namespace generator
