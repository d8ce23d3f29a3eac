// Turns a body into an Open CASCADE shape, face for face.
#pragma once

#include <TopoDS_Compound.hxx>
#include <TopoDS_Edge.hxx>
#include <TopoDS_Face.hxx>
#include <TopoDS_Vertex.hxx>
#include <TopoDS_Wire.hxx>
#include <gp_Ax3.hxx>
#include <vector>

#include "brep/body.hpp"
#include "output/occt/jobs.hpp"

namespace swarf::occt {

inline gp_Pnt point_of(brep::Vec3 v) { return {v.x, v.y, v.z}; }
inline gp_Dir direction_of(brep::Vec3 v) { return {v.x, v.y, v.z}; }
inline gp_Ax1 axis_of(const brep::Axis& axis) {
  return {point_of(axis.origin), direction_of(axis.direction)};
}
inline gp_Ax2 axes_of(const brep::Frame& frame) {
  return {point_of(frame.origin), direction_of(frame.z), direction_of(frame.x)};
}

struct BuiltBody {
  TopoDS_Shape shape;  ///< A solid, or else a shell.
  /// What each of the body's faces has become: usually one face, and none if it could not be built.
  std::vector<std::vector<TopoDS_Face>> faces;
};

BuiltBody build_body(const brep::Body& body, Progress& progress);

}  // namespace swarf::occt
