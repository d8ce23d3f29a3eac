// A report gives a milled feature's place and sizes, but not its faces' shapes. For a few families, those
// sizes tell what the section loses; any other feature is only pointed at.
#include "output/drawing/marks.hpp"

#include <algorithm>

#include "brep/tolerance.hpp"

namespace swarf::drawing {
namespace {

using brep::Vec3;

std::optional<Vec3> vector_parameter(const Feature& feature, std::string_view name) {
  for (const Parameter& parameter : feature.params) {
    const auto* value = std::get_if<Vector>(&parameter.value);
    if (value != nullptr && parameter.name == name) return solid(*value);
  }
  return std::nullopt;
}

/// A keyway or a flat: `position` is the middle of its floor, and `length` runs along the turning axis.
Path side_cut(const Feature& feature, Vec3 position, const Meridian& meridian) {
  const auto direction = vector_parameter(feature, "direction");
  const auto length = feature.number("length"), depth = feature.number("depth");
  if (!direction || !length || !depth) return {};
  const bool inwards = brep::dot(*direction, meridian.radial(position - meridian.origin)) <= 0;
  const Point middle = meridian.revolved(position), half{*length / 2, 0}, wall{0, inwards ? *depth : -*depth};
  return upper_part({middle - half + wall, middle - half, middle + half, middle + half + wall});
}

/// A socket, pocket or slot in an end, cut across its narrow way. `position` is in its mouth if it has a
/// `direction`; otherwise on the floor of a slot, and halfway down anything else.
Path end_cut(const Feature& feature, Point position, const Meridian& meridian, const Box& extent) {
  const auto direction = vector_parameter(feature, "direction");
  const auto depth = feature.number("depth");
  const auto width = feature.number(feature.number("across_flats") ? "across_flats" : "width");
  if (!depth || !width || position.y > tolerance::spacing || feature.number("islands") > 0) return {};
  if (direction && brep::length(meridian.radial(*direction)) > tolerance::angle) return {};
  const bool from_front =
      direction ? brep::dot(*direction, meridian.along) < 0 : 2 * position.x > extent.left + extent.right;
  const double way_in = from_front ? -*depth : *depth;
  const double floor = position.x + way_in * (direction ? 1 : feature.family == "slot" ? 0 : 0.5);
  const double mouth = direction ? position.x : from_front ? extent.right : extent.left;
  return {{mouth, 0}, {mouth, *width / 2}, {floor, *width / 2}, {floor, 0}};
}

/// Teeth, a hexagon or a knurl have their `position` on the axis, and a size that tells where their faces
/// are.
double reach_from_axis(const Feature& feature) {
  for (const char* size : {"tip_diameter", "across_flats", "diameter"}) {
    if (const auto across = feature.number(size)) return *across / 2;
  }
  return 0;
}

bool is_within(Point point, const Box& extent) {
  return point.x > extent.left - tolerance::spacing && point.x < extent.right + tolerance::spacing &&
         point.y < extent.top + tolerance::spacing;
}

}  // namespace

std::vector<Mark> marks_of(const Body& body, const Meridian& meridian, const Box& extent) {
  std::vector<Mark> marks;
  for (std::size_t i = 0; i < body.features.size(); ++i) {
    const Feature& feature = body.features[i];
    const auto position = vector_parameter(feature, "position");
    if (feature.run || !feature.members.empty() || !position) continue;
    Mark mark{i, meridian.revolved(*position)};
    if (!is_within(mark.position, extent)) continue;
    if (feature.family == "keyway" || feature.family == "flat") {
      mark.outline = side_cut(feature, *position, meridian);
    } else if (feature.family == "pocket" || feature.family == "passage" || feature.family == "slot") {
      mark.outline = end_cut(feature, mark.position, meridian, extent);
      if (!mark.outline.empty()) mark.position = 0.5 * (mark.outline[1] + mark.outline[2]);
    }
    if (mark.position.y < tolerance::spacing)
      mark.position.y = std::clamp(reach_from_axis(feature), 0.0, extent.top);
    marks.push_back(mark);
  }
  return marks;
}

}  // namespace swarf::drawing
