// Sweeps along a helix.
#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepBuilderAPI_MakePolygon.hxx>
#include <BRepBuilderAPI_MakeWire.hxx>
#include <BRepLib.hxx>
#include <BRepOffsetAPI_MakePipeShell.hxx>
#include <GCE2d_MakeSegment.hxx>
#include <Geom_CylindricalSurface.hxx>
#include <stdexcept>

#include "tests/workshop/workshop.hpp"

namespace workshop {

Solid coil(const Outline& profile, double pitch, int turns) {
  const Handle(Geom_Surface) drum = new Geom_CylindricalSurface(gp_Ax3(), profile.front().x);
  const auto after = [&](int turn) {
    return gp_Pnt2d(2 * swarf::brep::pi * turn, profile.front().y + pitch * turn);
  };
  BRepBuilderAPI_MakeWire path;
  for (int turn = 0; turn < turns; ++turn)
    path.Add(BRepBuilderAPI_MakeEdge(GCE2d_MakeSegment(after(turn), after(turn + 1)).Value(), drum));
  BRepLib::BuildCurves3d(path.Wire());
  BRepBuilderAPI_MakePolygon section;
  for (const Corner& corner : profile) section.Add({corner.x, 0, corner.y});
  section.Close();
  BRepOffsetAPI_MakePipeShell sweep(path.Wire());
  sweep.SetMode(gp::DZ());
  sweep.Add(section.Wire());
  sweep.Build();
  if (!sweep.IsDone() || !sweep.MakeSolid()) throw std::runtime_error("workshop: the coil cannot be swept");
  return {std::make_shared<const TopoDS_Shape>(sweep.Shape())};
}

}  // namespace workshop
