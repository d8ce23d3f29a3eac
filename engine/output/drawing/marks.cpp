// A report gives a milled feature's place and sizes, but not its faces' shapes. Where those sizes, laid on
// the turned outline, make a cut in from a side or an end, the section loses it; any other is only pointed
// at.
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

/// How much of the line at this radius, from `left` to `right`, is in the turned material.
double material_at(const Section& section, double radius, double left, double right) {
  double sum = 0;
  for (const Span span : section.turned_material({0, radius}, {1, 0}))
    sum += std::max(0.0, std::min(span.to, right) - std::max(span.from, left));
  return sum;
}

/// A cut whose `position` is the middle of a floor that lies `depth` under a turned surface. Its `length`
/// runs along the turning axis.
Path side_cut(const Feature& feature, Vec3 position, const Meridian& meridian, const Section& section) {
  const auto direction = vector_parameter(feature, "direction");
  const auto length = feature.number("length"), depth = feature.number("depth");
  if (!direction || !length || !depth) return {};
  if (std::abs(brep::dot(*direction, meridian.along)) > tolerance::angle) return {};
  const double approach = brep::dot(*direction, meridian.radial(position - meridian.origin));
  const Point middle{meridian.revolved(position).x, std::abs(approach)}, half{*length / 2, 0};
  const double way_out = approach < 0 ? 1 : -1;
  const auto material = [&](double height) {
    return material_at(section, middle.y + way_out * height, middle.x - half.x, middle.x + half.x);
  };
  if (material(*depth - tolerance::spacing) < material(*depth + tolerance::spacing) + tolerance::drawing)
    return {};
  const Point wall{0, std::max(way_out * *depth, -middle.y)};
  return {middle - half + wall, middle - half, middle + half, middle + half + wall};
}

/// Sizes that are those of a hollow, and not of an outline: turned material is left all round it, or under
/// its walls.
bool is_hollow(const Feature& feature, double width, Span way_in, const Section& section) {
  const auto reach_at = [&section](double z) {
    const std::vector<Span> spans = section.turned_material({z, 0}, {0, 1});
    return spans.empty() ? 0 : spans.back().to - tolerance::spacing;
  };
  const double corner = std::hypot(width, feature.number("length").value_or(0)) / 2;
  return reach_at((way_in.from + way_in.to) / 2) > corner ||
         reach_at(way_in.to + std::copysign(tolerance::spacing, way_in.to - way_in.from)) > width / 2;
}

/// From the nearer end to the floor of a cut that has no `direction`. Its `position` is on its floor or
/// halfway down, whichever brings its `depth` nearer to the end of the material beside it.
Span way_from_end(Point position, double width, double depth, const Section& section) {
  const Box extent = box_of(section.outline().polygon);
  const bool from_front = 2 * position.x > extent.left + extent.right;
  const double end = from_front ? extent.right : extent.left;
  const double covered =
      material_at(section, width / 2, std::min(position.x, end), std::max(position.x, end));
  const double further = std::abs(covered - depth) < std::abs(covered - depth / 2) ? 0 : depth / 2;
  return {end, position.x + (from_front ? -further : further)};
}

/// A cut on the axis, across its narrow way. If it has a `direction`, its `position` is in its mouth. What
/// has a `count` repeats round the axis, and its sizes are those of one.
Path end_cut(const Feature& feature, Point position, const Meridian& meridian, const Section& section) {
  const auto direction = vector_parameter(feature, "direction");
  const auto depth = feature.number("depth");
  const auto width = feature.number(feature.number("across_flats") ? "across_flats" : "width");
  if (!depth || !width || feature.number("count") || feature.number("islands") > 0) return {};
  if (direction && brep::length(meridian.radial(*direction)) > tolerance::angle) return {};
  const Span way_in = direction
                          ? Span{position.x, position.x + *depth * brep::dot(*direction, meridian.along)}
                          : way_from_end(position, *width, *depth, section);
  if (!is_hollow(feature, *width, way_in, section)) return {};
  return {{way_in.from, 0}, {way_in.from, *width / 2}, {way_in.to, *width / 2}, {way_in.to, 0}};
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

std::vector<Mark> marks_of(const Body& body, const Meridian& meridian, const Section& section) {
  const Box extent = box_of(section.outline().polygon);
  std::vector<Mark> marks;
  for (std::size_t i = 0; i < body.features.size(); ++i) {
    const Feature& feature = body.features[i];
    const auto position = vector_parameter(feature, "position");
    if (feature.run || !feature.members.empty() || !position) continue;
    Mark mark{i, meridian.revolved(*position)};
    if (!is_within(mark.position, extent)) continue;
    const bool on_axis = mark.position.y < tolerance::spacing;
    mark.outline = on_axis ? end_cut(feature, mark.position, meridian, section)
                           : side_cut(feature, *position, meridian, section);
    if (!mark.outline.empty()) {
      mark.position = 0.5 * (mark.outline.at(1) + mark.outline.at(2));
    } else if (on_axis) {
      mark.position.y = std::clamp(reach_from_axis(feature), 0.0, extent.top);
    }
    marks.push_back(mark);
  }
  return marks;
}

}  // namespace swarf::drawing
