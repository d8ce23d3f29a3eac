// The geometric entities of ISO 10303-42, other than B-splines.
#include "step/geometry.hpp"

#include "brep/nurbs.hpp"
#include "brep/overloaded.hpp"
#include "brep/tolerance.hpp"
#include "step/splines.hpp"

namespace swarf::step {
namespace {

using brep::Frame;
using brep::Vec3;

Vec3 coordinates(const Index& index, const Entity& entity, double scale) {
  Fields fields = Fields::after_name(index, entity);
  fields.open();
  const Vec3 found = Vec3{fields.number(), fields.number(), fields.number()} * scale;
  if (std::abs(found.x) + std::abs(found.y) + std::abs(found.z) > tolerance::greatest_coordinate) {
    index.fail(entity, "has a coordinate that is too large");
  }
  return found;
}

/// The frame about `z` whose x is as near to `x` as can be; any frame about `z` if there is none.
Frame frame_towards(Vec3 origin, Vec3 z, Vec3 x) {
  const Vec3 square = across(x, z);
  const double size = length(square);
  if (size < tolerance::angle) return frame_about(origin, z);
  const Vec3 first = square * (1 / size);
  return {origin, first, cross(z, first), z};
}

brep::Curve polyline(const Index& index, const Geometry& geometry, const Entity& entity) {
  Fields fields = Fields::after_name(index, entity);
  brep::Nurbs line{{1, {0}}, {}};
  fields.list([&] {
    line.knots.values.push_back(static_cast<double>(line.poles.size()));
    line.poles.push_back({geometry.point(fields)});
  });
  index.spend(entity, line.poles.size());
  if (line.poles.size() < 2) fields.fail("needs at least two points");
  line.knots.values.push_back(line.knots.values.back());
  return make_spline(std::move(line));
}

/// Moves an analytic surface along its natural normal. False where that is not simple.
bool shift(brep::Surface& surface, double by) {
  const auto grow = [by](double& radius) { return (radius += by) > 0; };
  return brep::match(
      surface, [](auto&) { return false; },
      [by](brep::Plane& plane) {
        plane.frame.origin = plane.frame.origin + plane.frame.z * by;
        return true;
      },
      [by](brep::Cone& cone) {
        cone.radius += by / std::cos(cone.half_angle);
        return true;
      },
      [&](brep::Cylinder& cylinder) { return grow(cylinder.radius); },
      [&](brep::Sphere& sphere) { return grow(sphere.radius); },
      [&](brep::Torus& torus) { return grow(torus.minor_radius); });
}

}  // namespace

double Geometry::length(Fields& fields) const {
  const Fields before = fields;
  const double value = fields.number() * units_.length;
  if (std::abs(value) > tolerance::greatest_coordinate) before.fail("has a length that is too large");
  return value;
}

double Geometry::radius(Fields& fields) const {
  const Fields before = fields;
  const double value = length(fields);
  if (value < tolerance::tiny) before.fail("needs a radius above zero here");
  return value;
}

Vec3 Geometry::point(const Entity& entity) const { return coordinates(index_, entity, units_.length); }

Vec3 Geometry::direction(Fields& fields) const {
  const Entity& entity = fields.reference(Type::direction);
  const Vec3 ratios = coordinates(index_, entity, 1);
  const double size = brep::length(ratios);
  if (size < tolerance::tiny) index_.fail(entity, "has zero length");
  return ratios * (1 / size);
}

Vec3 Geometry::vector_direction(Fields& fields) const {
  Fields vector = Fields::after_name(index_, fields.reference(Type::vector));
  return direction(vector);
}

Frame Geometry::frame(Fields& fields) const {
  if (const Entity& entity = Fields(fields).reference();
      entity.type == Type::cartesian_transformation_operator_3d) {
    fields.skip();
    return transformation(entity);
  }
  Fields placement = Fields::after_name(index_, fields.reference(Type::axis2_placement_3d));
  const Vec3 origin = point(placement);
  const Vec3 z = placement.omitted() ? Vec3{0, 0, 1} : direction(placement);
  return frame_towards(origin, z, placement.omitted() ? Vec3{1, 0, 0} : direction(placement));
}

Frame Geometry::transformation(const Entity& entity) const {
  Fields fields = Fields(index_, entity).skip(3);
  const Vec3 x = fields.omitted() ? Vec3{1, 0, 0} : direction(fields);
  const Vec3 origin = point(fields.skip());
  return frame_towards(origin, fields.skip().omitted() ? Vec3{0, 0, 1} : direction(fields), x);
}

/// A rational quadratic arc is exactly a parabola or a hyperbola.
brep::Curve Geometry::open_conic(const Entity& entity, const brep::Box& reach) const {
  Fields fields = Fields::after_name(index_, entity);
  const Frame place = frame(fields);
  const double y =
      std::abs(place.to_local(reach.centre()).y) + reach.diagonal() / 2 + tolerance::greatest_length;
  double end_x = 0;
  brep::Pole middle;
  if (entity.type == Type::parabola) {
    const double focus = length(fields);
    if (std::abs(focus) < tolerance::tiny) index_.fail(entity, "has no focal distance");
    end_x = y * y / (4 * focus);
    middle = {place.to_world({-end_x, 0, 0}), 1};
  } else {
    const double real = radius(fields);
    const double stretch = std::hypot(1.0, y / radius(fields));
    end_x = real * stretch;
    middle = {place.to_world({real / stretch, 0, 0}), stretch};
  }
  const double side = end_x < 0 ? -y : y;
  return brep::make_spline(
      {{2, {0, 0, 0, 1, 1, 1}},
       {{place.to_world({end_x, -side, 0})}, middle, {place.to_world({end_x, side, 0})}}});
}

std::optional<Sensed<brep::Curve>> Geometry::curve(const Entity& entity, const brep::Box& reach,
                                                   int depth) const {
  using Found = Sensed<brep::Curve>;
  if (auto spline = read_spline_curve(index_, *this, entity)) return Found{std::move(*spline)};
  if (entity.complex) {
    auto on_surface = Fields::of_part(index_, entity, Type::surface_curve);
    if (!on_surface) return std::nullopt;
    return curve(on_surface->reference(), reach, deeper(index_, entity, depth));
  }
  Fields fields = Fields::after_name(index_, entity);
  switch (entity.type) {
    case Type::line: return Found{brep::Line{point(fields), vector_direction(fields)}};
    case Type::circle: return Found{brep::Circle{frame(fields), radius(fields)}};
    case Type::ellipse: return Found{brep::Ellipse{frame(fields), radius(fields), radius(fields)}};
    case Type::polyline: return Found{polyline(index_, *this, entity)};
    case Type::parabola:
    case Type::hyperbola:
      if (reach.x.empty()) return std::nullopt;
      return Found{open_conic(entity, reach)};
    case Type::surface_curve:
    case Type::seam_curve:
    case Type::intersection_curve: return curve(fields.reference(), reach, deeper(index_, entity, depth));
    case Type::trimmed_curve: {
      auto basis = curve(fields.reference(), reach, deeper(index_, entity, depth));
      if (basis && !fields.skip(2).boolean()) basis->reversed = !basis->reversed;
      return basis;
    }
    default: return std::nullopt;
  }
}

Sensed<brep::Surface> Geometry::cone(const Entity& entity) const {
  Fields fields = Fields::after_name(index_, entity);
  Frame place = frame(fields);
  const double size = length(fields);
  const double angle = fields.number() * units_.angle;
  if (std::abs(angle) > tolerance::greatest_coordinate) index_.fail(entity, "has an angle that is too large");
  if (std::abs(angle) >= brep::pi / 2) return {brep::UnknownSurface{index_.keyword(entity)}};
  if (std::abs(angle) < tolerance::least_taper) return {brep::Cylinder{place, std::abs(size)}};
  if (angle < 0) place = {place.origin, place.x, -place.y, -place.z};
  return {brep::Cone{place, size, std::abs(angle)}};
}

Sensed<brep::Surface> Geometry::torus(const Entity& entity) const {
  Fields fields = Fields::after_name(index_, entity);
  brep::Torus found{frame(fields), length(fields), radius(fields)};
  const bool inner = entity.type == Type::degenerate_toroidal_surface && !fields.boolean();
  if (inner) found.major_radius = -found.major_radius;
  return {found, inner};
}

Sensed<brep::Surface> Geometry::swept(const Entity& entity) const {
  Fields fields = Fields::after_name(index_, entity);
  const auto section = curve(fields.reference(), {});
  if (!section) return {brep::UnknownSurface{index_.keyword(entity)}};
  if (entity.type == Type::surface_of_linear_extrusion) {
    return {brep::Extrusion{section->shape, vector_direction(fields)}, section->reversed};
  }
  Fields placement = Fields::after_name(index_, fields.reference(Type::axis1_placement));
  const brep::Axis axis{point(placement), placement.omitted() ? Vec3{0, 0, 1} : direction(placement)};
  return {brep::Revolution{axis, section->shape}, section->reversed};
}

Sensed<brep::Surface> Geometry::offset(const Entity& entity, int depth) const {
  Fields fields = Fields::after_name(index_, entity);
  auto basis = surface(fields.reference(), deeper(index_, entity, depth));
  const double by = length(fields);
  if (shift(basis.shape, basis.reversed ? -by : by)) return basis;
  return {brep::UnknownSurface{index_.keyword(entity)}};
}

Sensed<brep::Surface> Geometry::surface(const Entity& entity, int depth) const {
  if (auto spline = read_spline_surface(index_, *this, entity)) return {std::move(*spline)};
  if (entity.complex || entity.type == Type::other) return {brep::UnknownSurface{index_.keyword(entity)}};
  Fields fields = Fields::after_name(index_, entity);
  switch (entity.type) {
    case Type::plane: return {brep::Plane{frame(fields)}};
    case Type::cylindrical_surface: return {brep::Cylinder{frame(fields), radius(fields)}};
    case Type::spherical_surface: return {brep::Sphere{frame(fields), radius(fields)}};
    case Type::conical_surface: return cone(entity);
    case Type::toroidal_surface:
    case Type::degenerate_toroidal_surface: return torus(entity);
    case Type::surface_of_revolution:
    case Type::surface_of_linear_extrusion: return swept(entity);
    case Type::offset_surface: return offset(entity, depth);
    case Type::rectangular_trimmed_surface: {
      auto basis = surface(fields.reference(), deeper(index_, entity, depth));
      const bool u_sense = fields.skip(4).boolean();
      if (u_sense != fields.boolean()) basis.reversed = !basis.reversed;
      return basis;
    }
    default: index_.fail(entity, "is used as a surface, but is not one");
  }
}

}  // namespace swarf::step
