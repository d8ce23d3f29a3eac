// Triangles and edge lines. A body is meshed whole, so that neighbouring faces share the points of an edge.
#include <BRepAdaptor_Surface.hxx>
#include <BRepMesh_Context.hxx>
#include <BRepMesh_DelabellaMeshAlgoFactory.hxx>
#include <BRepMesh_FaceDiscret.hxx>
#include <BRepMesh_IncrementalMesh.hxx>
#include <BRepMesh_MeshAlgoFactory.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <Geom2d_TrimmedCurve.hxx>
#include <Poly_PolygonOnTriangulation.hxx>
#include <Poly_Triangulation.hxx>
#include <TopExp_Explorer.hxx>
#include <TopTools_IndexedMapOfShape.hxx>
#include <TopoDS.hxx>

#include "output/occt/shapes.hpp"
#include "output/solids/tolerance.hpp"

namespace swarf::occt {
namespace {

Vector vector_of(const gp_XYZ& v) { return {v.X(), v.Y(), v.Z()}; }

Handle(Poly_Triangulation) triangles_of(const TopoDS_Face& face) {
  TopLoc_Location unmoved;
  return BRep_Tool::Triangulation(face, unmoved);
}

/// Open CASCADE 7.6 tells the two sides of a cone's seam apart at the start of their curves. On an endless
/// line rounding decides, and the mesher then fails or never ends.
void bound_seams(const TopoDS_Shape& shape) {
  for (TopExp_Explorer faces(shape, TopAbs_FACE); faces.More(); faces.Next()) {
    const TopoDS_Face face = TopoDS::Face(faces.Current().Oriented(TopAbs_FORWARD));
    if (BRepAdaptor_Surface(face, false).GetType() != GeomAbs_Cone) continue;
    for (TopExp_Explorer edges(face, TopAbs_EDGE); edges.More(); edges.Next()) {
      const TopoDS_Edge& edge = TopoDS::Edge(edges.Current());
      if (edge.Orientation() != TopAbs_FORWARD || !BRep_Tool::IsClosed(edge, face)) continue;
      const auto side = [&](const TopoDS_Shape& use) -> Handle(Geom2d_Curve) {
        brep::Interval range;
        const auto curve = BRep_Tool::CurveOnSurface(TopoDS::Edge(use), face, range.low, range.high);
        return new Geom2d_TrimmedCurve(curve, range.low, range.high);
      };
      attempt([&] { BRep_Builder().UpdateEdge(edge, side(edge), side(edge.Reversed()), face, 0); });
    }
  }
}

bool is_perforated(const TopoDS_Shape& shape) {
  constexpr int many_loops = 200;
  for (TopExp_Explorer face(shape, TopAbs_FACE); face.More(); face.Next()) {
    if (face.Current().NbChildren() > many_loops) return true;
  }
  return false;
}

/// The default algorithm is the better proven, but takes half a minute on a plate with a thousand holes.
class QuickOnPlanes : public BRepMesh_MeshAlgoFactory {
 public:
  [[nodiscard]] Handle(IMeshTools_MeshAlgo)
      GetAlgo(GeomAbs_SurfaceType surface, const IMeshTools_Parameters& parameters) const override {
    if (surface == GeomAbs_Plane) return BRepMesh_DelabellaMeshAlgoFactory().GetAlgo(surface, parameters);
    return BRepMesh_MeshAlgoFactory::GetAlgo(surface, parameters);
  }
};

void triangulate(const TopoDS_Shape& shape, double sag, double degrees, Progress& progress) {
  bound_seams(shape);
  IMeshTools_Parameters parameters;
  parameters.Deflection = std::max(sag, Precision::Confusion());
  parameters.Angle = degrees * brep::pi / 180;
  BRepMesh_IncrementalMesh mesher;
  mesher.SetShape(shape);
  mesher.ChangeParameters() = parameters;
  const Handle(BRepMesh_Context) context = new BRepMesh_Context;
  if (is_perforated(shape)) context->SetFaceDiscret(new BRepMesh_FaceDiscret(new QuickOnPlanes));
  attempt([&] { mesher.Perform(context, progress.Start()); });
  progress.check();
}

/// The surface's own normals, and at a pole, where it has none, that of the triangles there.
std::vector<gp_Vec> normals_of(const TopoDS_Face& face, const Poly_Triangulation& mesh) {
  std::vector<gp_Vec> normals(mesh.NbNodes());
  for (int i = 1; i <= mesh.NbTriangles(); ++i) {
    const Poly_Triangle& corners = mesh.Triangle(i);
    const gp_Pnt first = mesh.Node(corners(1));
    const gp_Vec area = gp_Vec(first, mesh.Node(corners(2))) ^ gp_Vec(first, mesh.Node(corners(3)));
    for (int corner = 1; corner <= 3; ++corner) normals[corners(corner) - 1] += area;
  }
  const BRepAdaptor_Surface surface(face, false);
  for (int i = 1; i <= mesh.NbNodes(); ++i) {
    gp_Pnt point;
    gp_Vec du;
    gp_Vec dv;
    surface.D1(mesh.UVNode(i).X(), mesh.UVNode(i).Y(), point, du, dv);
    const bool regular =
        du.CrossMagnitude(dv) > tolerance::ratio * (du.SquareMagnitude() + dv.SquareMagnitude());
    gp_Vec& normal = normals[i - 1];
    if (regular) normal = du ^ dv;
    normal = normal.Magnitude() > gp::Resolution() ? normal.Normalized() : gp_Vec(gp::DZ());
  }
  return normals;
}

void add_triangles(const TopoDS_Face& face, const Poly_Triangulation& mesh, FaceMesh& into) {
  const bool reversed = face.Orientation() == TopAbs_REVERSED;
  const auto before = static_cast<int>(into.points.size());
  for (const gp_Vec& normal : normals_of(face, mesh))
    into.normals.push_back(vector_of(normal.XYZ() * (reversed ? -1 : 1)));
  for (int i = 1; i <= mesh.NbNodes(); ++i) into.points.push_back(vector_of(mesh.Node(i).XYZ()));
  for (int i = 1; i <= mesh.NbTriangles(); ++i) {
    const auto corner = [&](int which) {
      return static_cast<std::uint32_t>(before + mesh.Triangle(i)(which) - 1);
    };
    into.triangles.push_back({corner(1), corner(reversed ? 3 : 2), corner(reversed ? 2 : 3)});
  }
}

/// Gathers each edge once, with the faces on its two sides.
class EdgeLines {
 public:
  void add(const TopoDS_Face& face, const Handle(Poly_Triangulation) & mesh, FaceNumber number) {
    for (TopExp_Explorer each(face, TopAbs_EDGE); each.More(); each.Next()) {
      const TopoDS_Edge& edge = TopoDS::Edge(each.Current());
      if (BRep_Tool::Degenerated(edge)) continue;
      const auto place = static_cast<std::size_t>(seen_.Add(edge)) - 1;
      if (place < lines_.size()) {
        lines_[place].faces[1] = number;
        if (lines_[place].faces[0] == number) lines_[place].points.clear();
        continue;
      }
      EdgeLine& line = lines_.emplace_back(EdgeLine{{number, number}});
      const auto polygon = BRep_Tool::PolygonOnTriangulation(edge, mesh, TopLoc_Location());
      for (int i = 1; !polygon.IsNull() && i <= polygon->NbNodes(); ++i)
        line.points.push_back(vector_of(mesh->Node(polygon->Node(i)).XYZ()));
    }
  }

  std::vector<EdgeLine> take() {
    std::erase_if(lines_, [](const EdgeLine& line) { return line.points.empty(); });
    return std::move(lines_);
  }

 private:
  TopTools_IndexedMapOfShape seen_;
  std::vector<EdgeLine> lines_;
};

}  // namespace

BodyMesh mesh_body(const brep::Body& body, const Fineness& fineness, Progress& progress) {
  const BuiltBody built = build_body(body, progress);
  const double sag = fineness.sag * body.box.diagonal();
  triangulate(built.shape, sag, fineness.angle, progress);
  BodyMesh result;
  EdgeLines edges;
  for (std::size_t i = 0; i < body.faces.size(); ++i) {
    FaceMesh& into = result.faces.emplace_back(FaceMesh{body.faces[i].entity});
    for (const TopoDS_Face& face : built.faces[i]) {
      const auto mesh = triangles_of(face);
      if (mesh.IsNull()) continue;
      attempt([&] {
        add_triangles(face, *mesh, into);
        edges.add(face, mesh, into.face);
      });
    }
  }
  result.edges = edges.take();
  return result;
}

}  // namespace swarf::occt
