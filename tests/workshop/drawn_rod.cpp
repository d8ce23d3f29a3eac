#include "tests/workshop/drawn_rod.hpp"

#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepBuilderAPI_MakeWire.hxx>
#include <BRepPrimAPI_MakePrism.hxx>
#include <Geom_BezierCurve.hxx>
#include <TColgp_Array1OfPnt.hxx>

namespace workshop {

Solid drawn_rod(double radius, double from_z, double to_z, double handle) {
  BRepBuilderAPI_MakeWire wire;
  Vec2 start{radius, 0};
  for (int quarter = 0; quarter < 4; ++quarter) {
    const Vec2 end{-start.y, start.x};
    TColgp_Array1OfPnt poles(1, 4);
    int count = 0;
    for (const Vec2 pole : {start, start + end * handle, end + start * handle, end})
      poles.SetValue(++count, {pole.x, pole.y, from_z});
    const Handle(Geom_Curve) curve = new Geom_BezierCurve(poles);
    wire.Add(BRepBuilderAPI_MakeEdge(curve));
    start = end;
  }
  BRepPrimAPI_MakePrism prism(BRepBuilderAPI_MakeFace(wire.Wire(), true).Face(), gp_Vec(0, 0, to_z - from_z));
  return {std::make_shared<const TopoDS_Shape>(prism.Shape())};
}

}  // namespace workshop
