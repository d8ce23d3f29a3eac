// Every question is answered by clipping the mesh to the column above and below a rectangle.
#include "survey.hpp"

#include <BRepAdaptor_Curve.hxx>
#include <BRepAdaptor_Surface.hxx>
#include <BRepMesh_IncrementalMesh.hxx>
#include <BRep_Tool.hxx>
#include <Poly_Triangulation.hxx>
#include <TopExp.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Vertex.hxx>

#include <algorithm>
#include <limits>

namespace generator {
namespace {

constexpr double mesh_deflection = 0.1;  // mm: well under the thinnest wall
constexpr double hair = 1e-3;            // mm: keeps a probe off the walls that bound it
constexpr double rounding = 1e-6;        // What arithmetic may leave of a height or an area.
constexpr double tallest_site = 64;      // mm: more than any block
constexpr double height_step = 0.01;     // mm: how closely the tallest site is found
constexpr int edge_samples = 32;         // Points on an edge, in the search for the nearest one.
constexpr double infinity = std::numeric_limits<double>::infinity();

using Polygon = std::vector<gp_XYZ>;

/// The part of a polygon where `sign * (coordinate - limit)` is not negative.
Polygon clip(const Polygon& polygon, int axis, double limit, double sign) {
  Polygon kept;
  for (std::size_t k = 0; k < polygon.size(); ++k) {
    const gp_XYZ& p = polygon[k];
    const gp_XYZ& q = polygon[(k + 1) % polygon.size()];
    const double a = sign * (p.Coord(axis) - limit), b = sign * (q.Coord(axis) - limit);
    if (a >= 0) kept.push_back(p);
    if (a * b < 0) kept.push_back(p + (q - p) * (a / (a - b)));
  }
  return kept;
}

/// What lies over and under a rectangle.
struct Column {
  double flush = 0;         // area of face in the rectangle's own plane
  double bare = 0;          // the rest of its area
  bool overhung = false;    // Material stands above it.
  double depth = infinity;  // to the first face below it

  bool is_open_face() const { return !overhung && bare < rounding; }
  bool is_air() const { return !overhung && flush < rounding; }
};

void add_piece(Column& column, const Polygon& piece) {
  double top = -infinity, bottom = infinity, area = 0;
  for (std::size_t k = 0; k < piece.size(); ++k) {
    top = std::max(top, piece[k].Z());
    bottom = std::min(bottom, piece[k].Z());
    area += piece[k].Crossed(piece[(k + 1) % piece.size()]).Z() / 2;
  }
  if (top > rounding) {
    column.overhung = true;
  } else if (bottom > -rounding) {
    column.flush += std::abs(area);
  } else if (std::abs(area) > rounding) {
    column.depth = std::min(column.depth, -top);
  }
}

Column probe(const std::vector<Triangle>& triangles, const gp_Ax3& frame, Point low, Point high) {
  low = {low.x + hair, low.y + hair};
  high = {high.x - hair, high.y - hair};
  gp_Trsf into_frame;
  into_frame.SetTransformation(frame);
  Column column;
  for (const Triangle& triangle : triangles) {
    Polygon piece;
    for (const gp_Pnt& corner : triangle) piece.push_back(corner.Transformed(into_frame).XYZ());
    piece = clip(clip(clip(clip(piece, 1, low.x, 1), 1, high.x, -1), 2, low.y, 1), 2, high.y, -1);
    if (!piece.empty()) add_piece(column, piece);
  }
  column.bare = (high.x - low.x) * (high.y - low.y) - column.flush;
  return column;
}

Column probe(const std::vector<Triangle>& triangles, const Site& site) {
  return probe(triangles, site.frame, {0, 0}, {site.sheet.width, site.sheet.height});
}

/// Whether the site lies on a face, with air beyond each side that the stance puts on an edge.
bool stands(const std::vector<Triangle>& triangles, const Site& site, Stance stance) {
  constexpr double strip = 10 * hair;
  const double w = site.sheet.width, h = site.sheet.height;
  const auto air = [&](Point low, Point high) { return probe(triangles, site.frame, low, high).is_air(); };
  return probe(triangles, site).is_open_face() && air({0, -strip}, {w, 0}) &&
         (stance == Stance::edge || air({-strip, 0}, {0, h})) &&
         (stance != Stance::span || air({w, 0}, {w + strip, h}));
}

std::vector<Triangle> triangles_of(const TopoDS_Face& face) {
  TopLoc_Location location;
  const auto& mesh = BRep_Tool::Triangulation(face, location);
  std::vector<Triangle> triangles;
  for (int k = 1; !mesh.IsNull() && k <= mesh->NbTriangles(); ++k) {
    const auto corner = [&](int n) { return mesh->Node(mesh->Triangle(k)(n)).Transformed(location); };
    triangles.push_back({corner(1), corner(2), corner(3)});
  }
  return triangles;
}

/// The shortest vector from a point to the edges of a face.
gp_Vec to_boundary(const gp_Pnt& point, const TopoDS_Shape& face) {
  gp_Vec shortest(tallest_site, tallest_site, tallest_site);
  for (const auto& edge : shapes_of(face, TopAbs_EDGE)) {
    const BRepAdaptor_Curve curve(TopoDS::Edge(edge));
    const double first = curve.FirstParameter(), last = curve.LastParameter();
    const auto consider = [&](double t) {
      const gp_Vec reach(point, curve.Value(t));
      if (reach.Magnitude() < shortest.Magnitude()) shortest = reach;
    };
    if (curve.GetType() == GeomAbs_Line) {
      const gp_Lin line = curve.Line();
      consider(std::clamp(gp_Vec(line.Location(), point).Dot(line.Direction()), first, last));
    } else {
      for (int k = 0; k <= edge_samples; ++k) consider(first + (last - first) * k / edge_samples);
    }
  }
  return shortest;
}

/// A few points in a triangle. Being few, they make features crowd each other.
std::vector<gp_Pnt> centres_in(const Triangle& t) {
  const gp_XYZ sum = t[0].XYZ() + t[1].XYZ() + t[2].XYZ();
  std::vector<gp_Pnt> centres{sum / 3};
  for (const gp_Pnt& corner : t) {
    centres.emplace_back(sum * 0.4 - corner.XYZ() * 0.2);
    centres.emplace_back((sum - corner.XYZ()) / 2);
  }
  return centres;
}

}  // namespace

Site shifted(Site site, double x, double y) {
  site.frame.Translate(gp_Vec(site.frame.XDirection()) * x + gp_Vec(site.frame.YDirection()) * y);
  return site;
}

Survey::Survey(const TopoDS_Shape& solid) {
  const BRepMesh_IncrementalMesh mesher(solid, mesh_deflection);
  for (const auto& face : shapes_of(solid, TopAbs_FACE)) {
    const auto triangles = triangles_of(TopoDS::Face(face));
    triangles_.insert(triangles_.end(), triangles.begin(), triangles.end());
    const BRepAdaptor_Surface surface(TopoDS::Face(face));
    if (surface.GetType() != GeomAbs_Plane) continue;
    const gp_Ax3 plane = surface.Plane().Position();
    const bool reversed = (face.Orientation() == TopAbs_REVERSED) == plane.Direct();
    const gp_Dir normal = reversed ? -plane.Direction() : plane.Direction();
    flats_.push_back({face, normal, triangles});
    for (const auto& shape : shapes_of(face, TopAbs_EDGE)) {
      const TopoDS_Edge& edge = TopoDS::Edge(shape);
      const gp_Pnt start = BRep_Tool::Pnt(TopExp::FirstVertex(edge, true));
      const gp_Vec along(start, BRep_Tool::Pnt(TopExp::LastVertex(edge, true)));
      if (BRepAdaptor_Curve(edge).GetType() == GeomAbs_Line && along.Magnitude() > least_size) {
        edges_.push_back({gp_Ax3(start, normal, along), {along.Magnitude()}});
      }
    }
  }
}

std::vector<Site> Survey::inner_sites() const {
  std::vector<Site> sites;
  for (const Flat& flat : flats_) {
    for (const Triangle& triangle : flat.triangles) {
      for (const gp_Pnt& centre : centres_in(triangle)) {
        const gp_Vec reach = to_boundary(centre, flat.face);
        const double half = reach.Magnitude() - least_wall;
        if (2 * half < least_size) continue;
        const Site site = shifted({gp_Ax3(centre, flat.normal, reach), {2 * half, 2 * half}}, -half, -half);
        if (!probe(triangles_, site).overhung) sites.push_back(site);
      }
    }
  }
  return sites;
}

std::optional<Site> Survey::edge_site(Stance stance, Dice& dice) const {
  if (edges_.empty()) return std::nullopt;
  Site site = dice.pick(edges_);
  if (stance == Stance::edge) {
    const double a = dice.between(least_wall, site.sheet.width - least_wall);
    const double b = dice.between(least_wall, site.sheet.width - least_wall);
    site = shifted(site, std::min(a, b), 0);
    site.sheet.width = std::abs(a - b);
  } else if (stance == Stance::corner) {
    site.sheet.width -= least_wall;
  }
  const auto fits = [&](double height) {
    return stands(triangles_, {site.frame, {site.sheet.width, height}}, stance);
  };
  double low = least_size + least_wall, high = tallest_site;
  if (site.sheet.width < least_size || !fits(low)) return std::nullopt;
  while (high - low > height_step) {
    const double height = (low + high) / 2;
    (fits(height) ? low : high) = height;
  }
  site.sheet.height = low - least_wall;
  return site;
}

double Survey::depth_below(const Site& site) const {
  const double depth = probe(triangles_, site).depth;
  return std::isfinite(depth) ? depth : 0;
}

}  // namespace generator
