// The entity types that the reader knows. Each has the name that it has in a file, in lower case.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "base/letters.hpp"

// clang-format off
#define SWARF_STEP_TYPES(X) \
  X(advanced_brep_shape_representation) X(advanced_face) X(axis1_placement) X(axis2_placement_3d) \
  X(bezier_curve) X(bezier_surface) X(bounded_curve) X(bounded_surface) X(brep_with_voids) \
  X(b_spline_curve) X(b_spline_curve_with_knots) X(b_spline_surface) X(b_spline_surface_with_knots) \
  X(cartesian_point) X(cartesian_transformation_operator_3d) X(circle) X(closed_shell) X(conical_surface) \
  X(constructive_geometry_representation) X(context_dependent_shape_representation) \
  X(conversion_based_unit) X(cylindrical_surface) X(degenerate_toroidal_surface) X(direction) \
  X(edge_curve) X(edge_loop) X(ellipse) X(face) X(faceted_brep) X(faceted_brep_shape_representation) \
  X(face_bound) X(face_outer_bound) X(face_surface) X(geometric_representation_context) \
  X(global_unit_assigned_context) X(hyperbola) X(intersection_curve) X(item_defined_transformation) \
  X(length_unit) X(line) X(manifold_solid_brep) X(manifold_surface_shape_representation) X(mapped_item) \
  X(measure_with_unit) X(next_assembly_usage_occurrence) X(non_manifold_surface_shape_representation) \
  X(offset_surface) X(open_shell) X(oriented_closed_shell) X(oriented_edge) X(oriented_face) \
  X(oriented_open_shell) X(parabola) X(plane) X(plane_angle_unit) X(polyline) X(poly_loop) X(product) \
  X(product_definition) X(product_definition_shape) X(product_definition_with_associated_documents) \
  X(quasi_uniform_curve) X(quasi_uniform_surface) X(rational_b_spline_curve) X(rational_b_spline_surface) \
  X(rectangular_trimmed_surface) X(representation) X(representation_item) X(representation_map) \
  X(representation_relationship) X(representation_relationship_with_transformation) X(seam_curve) \
  X(shape_definition_representation) X(shape_representation) X(shape_representation_relationship) \
  X(shell_based_surface_model) X(si_unit) X(spherical_surface) X(surface_curve) \
  X(surface_of_linear_extrusion) X(surface_of_revolution) X(toroidal_surface) X(trimmed_curve) \
  X(uniform_curve) X(uniform_surface) X(vector) X(vertex_loop) X(vertex_point)
// clang-format on

namespace swarf::step {

#define SWARF_ENUMERATOR(name) name,
enum class Type : std::uint8_t { other, SWARF_STEP_TYPES(SWARF_ENUMERATOR) };
#undef SWARF_ENUMERATOR

/// The type that a keyword names, in either case.
Type type_named(std::string_view keyword);

/// The keyword of a type, in capitals.
std::string keyword_of(Type type);

}  // namespace swarf::step
