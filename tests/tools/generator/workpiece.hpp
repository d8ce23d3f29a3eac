// A block being cut, which knows the feature that made each of its faces.
#pragma once

#include "catalogue.hpp"

#include <TopTools_DataMapOfShapeInteger.hxx>
#include <TopoDS_Edge.hxx>
#include <gp_Ax3.hxx>

class BRepBuilderAPI_MakeShape;

namespace generator {

/// A sheet laid on the part. The frame's z points out of the material.
struct Site {
  gp_Ax3 frame;
  Sheet sheet;
};

struct Feature {
  std::string_view type;
  Sizes sizes;
};

class Workpiece {
 public:
  static constexpr int stock = -1;

  Workpiece(double x, double y, double z);

  // Each of these changes nothing, and gives false, unless the result is one valid solid.
  /// Sinks the type's outline from the site. Through types ignore `depth`.
  bool cut(const FeatureType& type, const Site& site, double depth);
  bool chamfer(const TopoDS_Edge& edge, double distance);
  bool round(const TopoDS_Edge& edge, double radius);

  const TopoDS_Shape& solid() const { return solid_; }
  const std::vector<Feature>& features() const { return features_; }
  /// The index of the feature that made this face, or `stock`.
  int maker(const TopoDS_Shape& face) const { return makers_.Find(face); }

 private:
  bool adopt(BRepBuilderAPI_MakeShape& operation, Feature feature);
  template <class Operation>
  bool blend(const TopoDS_Edge& edge, double size, Feature feature);

  TopoDS_Shape block_, solid_;
  double diagonal_;
  TopTools_DataMapOfShapeInteger makers_;
  std::vector<Feature> features_;
};

/// The distinct sub-shapes of one kind, in a repeatable order.
std::vector<TopoDS_Shape> shapes_of(const TopoDS_Shape& shape, TopAbs_ShapeEnum kind);

}  // namespace generator
