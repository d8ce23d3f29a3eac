// Measurements on the faces and edges of a body.
#pragma once

#include <vector>

#include "brep/body.hpp"

namespace swarf::brep {

/// The unit normal that leaves the material, at the face's point nearest to `point`.
Vec3 outward_normal(const Body& body, FaceId face, Vec3 point);

double length_of(const Edge& edge);
/// Quicker, and short by less than a percent on a spline.
double rough_length_of(const Body& body, EdgeId edge);

/// The range of `dot(point, direction)` over an edge: exact for lines, circles and ellipses.
Interval extent(const Body& body, EdgeId edge, Vec3 direction);

/// The range of `dot(point, direction)` over a face, with the bulge of a curved one.
Interval extent(const Body& body, FaceId face, Vec3 direction);

/// Grows `range`, which holds the face's edges along `direction`, to hold the whole face.
void add_bulge(const Body& body, FaceId face, Vec3 direction, Interval& range);

/// The box of an edge, as exact as its `extent`.
Box box_of(const Body& body, EdgeId edge);

/// Grows `box`, which holds the face's edges, to hold the whole face. The result is tight except on
/// splines and surfaces of revolution.
void add_bulge(const Body& body, FaceId face, Box& box);

/// The area that a loop encloses, times the normal about which it runs counterclockwise. A loop that is
/// not flat gives the area of its shadow along any unit vector as the dot product with that vector.
Vec3 vector_area(const Body& body, const Loop& loop);

/// Exact on planes and cylinders bounded by lines and circles; otherwise within about a percent.
double area_of(const Body& body, FaceId face);

struct Bulk {
  double area = 0, volume = 0;
};

/// By the divergence theorem. It is exact for planes, cylinders and cones; any other face adds an error of
/// about a percent of what it bulges.
Bulk bulk_of(const Body& body);

/// Whether `point`, which lies on the face's surface, is inside its loops.
bool contains(const Body& body, FaceId face, Vec3 point);

/// A point of the face that is clear of its edges.
Vec3 point_inside(const Body& body, FaceId face);

/// Appends each `t` in `range` at which `ray.origin + ray.direction * t` crosses the face.
void crossings(const Body& body, FaceId face, const Axis& ray, Interval range, std::vector<double>& found);

}  // namespace swarf::brep
