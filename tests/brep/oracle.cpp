// The only file of this suite that includes Open CASCADE.
#include "tests/brep/oracle.hpp"

#include <BRepAdaptor_Surface.hxx>
#include <BRepBndLib.hxx>
#include <BRepExtrema_DistShapeShape.hxx>
#include <BRepGProp.hxx>
#include <BRepTools.hxx>
#include <BRepTopAdaptor_FClass2d.hxx>
#include <BRep_Builder.hxx>
#include <Bnd_Box.hxx>
#include <GProp_GProps.hxx>
#include <Precision.hxx>
#include <STEPControl_Reader.hxx>
#include <StepData_StepModel.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Compound.hxx>
#include <XSControl_TransferReader.hxx>
#include <XSControl_WorkSession.hxx>
#include <sstream>

namespace oracle {
namespace {

using swarf::brep::Interval;
using swarf::brep::Vec3;

Vec3 vec(const gp_XYZ& a) { return {a.X(), a.Y(), a.Z()}; }

std::vector<Spot> spots_of(const TopoDS_Face& face) {
  constexpr int grid = 4;
  constexpr double margin = 0.01;
  Interval u;
  Interval v;
  BRepTools::UVBounds(face, u.low, u.high, v.low, v.high);
  const BRepAdaptor_Surface surface(face);
  const BRepTopAdaptor_FClass2d classifier(face, Precision::PConfusion());
  const auto at = [&](double s, double t) { return gp_Pnt2d(u.low + u.size() * s, v.low + v.size() * t); };
  std::vector<Spot> spots;
  for (int i = 0; i < grid; ++i) {
    for (int j = 0; j < grid; ++j) {
      const double s = (i + 0.43) / grid;
      const double t = (j + 0.59) / grid;
      const TopAbs_State state = classifier.Perform(at(s, t));
      const auto agrees = [&](double ds, double dt) {
        return classifier.Perform(at(s + ds, t + dt)) == state;
      };
      if (!agrees(margin, 0) || !agrees(-margin, 0) || !agrees(0, margin) || !agrees(0, -margin)) continue;
      gp_Pnt point;
      gp_Vec du;
      gp_Vec dv;
      surface.D1(at(s, t).X(), at(s, t).Y(), point, du, dv);
      const Vec3 normal = unit(vec(du.Crossed(dv).XYZ()));
      spots.push_back(
          {vec(point.XYZ()), face.Orientation() == TopAbs_REVERSED ? -normal : normal, state == TopAbs_IN});
    }
  }
  return spots;
}

FaceFacts facts_of(const TopoDS_Face& face) {
  constexpr double relative_error = 1e-6;
  GProp_GProps properties;
  BRepGProp::SurfaceProperties(face, properties, relative_error);
  Bnd_Box bounds;
  BRepBndLib::AddOptimal(face, bounds, false, false);
  FaceFacts facts{properties.Mass(), {}, spots_of(face)};
  facts.box.add(vec(bounds.CornerMin().XYZ()));
  facts.box.add(vec(bounds.CornerMax().XYZ()));
  return facts;
}

std::map<std::uint64_t, TopoDS_Face> faces_in(const std::string& step_text) {
  STEPControl_Reader reader;
  std::istringstream stream(step_text);
  reader.ReadStream("part", stream);
  reader.TransferRoots();
  std::map<std::uint64_t, TopoDS_Face> found;
  for (TopExp_Explorer faces(reader.OneShape(), TopAbs_FACE); faces.More(); faces.Next()) {
    const TopoDS_Face face = TopoDS::Face(faces.Current().Located({}));
    const auto entity = reader.WS()->TransferReader()->EntityFromShapeResult(face, 1);
    if (!entity.IsNull()) found[reader.StepModel()->IdentLabel(entity)] = face;
  }
  return found;
}

}  // namespace

std::map<std::uint64_t, FaceFacts> measure(const std::string& step_text) {
  std::map<std::uint64_t, FaceFacts> found;
  for (const auto& [entity, face] : faces_in(step_text)) found[entity] = facts_of(face);
  return found;
}

std::vector<double> distances(const std::string& step_text, const std::vector<std::array<Faces, 2>>& pairs) {
  const std::map<std::uint64_t, TopoDS_Face> faces = faces_in(step_text);
  std::vector<double> found;
  for (const std::array<Faces, 2>& pair : pairs) {
    std::array<TopoDS_Compound, 2> sides;
    bool whole = true;
    for (std::size_t side = 0; side < 2; ++side) {
      BRep_Builder().MakeCompound(sides[side]);
      for (const std::uint64_t entity : pair[side]) {
        whole = whole && faces.contains(entity);
        if (whole) BRep_Builder().Add(sides[side], faces.at(entity));
      }
    }
    found.push_back(whole ? BRepExtrema_DistShapeShape(sides[0], sides[1], Extrema_ExtFlag_MIN).Value() : -1);
  }
  return found;
}

}  // namespace oracle
