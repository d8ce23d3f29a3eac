// Builds the solids that come off one body. Each is checked, and one that fails a check is not given.
#pragma once

#include <TopoDS_Shape.hxx>

#include "output/occt/shapes.hpp"

namespace swarf::occt {

double volume_of(const TopoDS_Shape& shape);
bool is_valid(const TopoDS_Shape& shape);

/// Its functions throw the reason why they have no solid to give.
class Cutter {
 public:
  Cutter(const brep::Body& body, const BuiltBody& built, const solids::Stock& stock, Progress& progress);

  /// Null if the body fills its blank.
  TopoDS_Shape remainder();
  TopoDS_Shape cut(const solids::Cut& cut);

 private:
  [[nodiscard]] bool overlaps_body(const TopoDS_Shape& shape) const;
  [[nodiscard]] bool fits_blank(const TopoDS_Shape& shape) const;
  /// What of it lies in the blank and outside the body.
  TopoDS_Shape trimmed(const TopoDS_Shape& whole);

  const brep::Body& body_;
  const BuiltBody& built_;
  const solids::Stock& stock_;
  Progress& progress_;
  TopoDS_Shape blank_;
};

}  // namespace swarf::occt
