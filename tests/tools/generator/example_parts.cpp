// The example parts of the standard milling rules. Each is cut from a block of 100 x 60 x 30.
#include "parts.hpp"

#include <BRep_Tool.hxx>
#include <Precision.hxx>
#include <TopExp.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Vertex.hxx>

#include <numbers>
#include <stdexcept>

namespace generator {
namespace {

constexpr double length = 100, width = 60, height = 30;
/// The circle that holds a triangle of side 12, or a hexagon of 12 across flats.
constexpr double polygon_circle = 24 / std::numbers::sqrt3;

struct Cut {
  std::string_view type;
  gp_Ax3 frame;
  Sheet sheet;
  double depth = 0;
};

gp_Ax3 top(double x, double y, const gp_Dir& along = gp::DX()) { return {{x, y, height}, gp::DZ(), along}; }
gp_Ax3 bottom(double x, double y, const gp_Dir& along) { return {{x, y, 0}, -gp::DZ(), along}; }

void require(bool done, std::string_view type) {
  if (!done) throw std::runtime_error("cannot cut the example of " + std::string(type));
}

Workpiece block_with(const std::vector<Cut>& cuts) {
  Workpiece part(length, width, height);
  for (const Cut& cut : cuts)
    require(part.cut(feature_type(cut.type), {cut.frame, cut.sheet}, cut.depth), cut.type);
  return part;
}

TopoDS_Edge edge_about(const Workpiece& part, const gp_Pnt& middle) {
  for (const auto& shape : shapes_of(part.solid(), TopAbs_EDGE)) {
    const TopoDS_Edge& edge = TopoDS::Edge(shape);
    const gp_XYZ sum =
        BRep_Tool::Pnt(TopExp::FirstVertex(edge)).XYZ() + BRep_Tool::Pnt(TopExp::LastVertex(edge)).XYZ();
    if (middle.IsEqual(sum / 2, Precision::Confusion())) return edge;
  }
  throw std::runtime_error("the example has no edge to blend");
}

Workpiece passages() {
  Workpiece part = block_with({
      {"through_hole", top(10, 25), {10, 10}},
      {"triangular_passage", top(28, 23), {polygon_circle, polygon_circle}},
      {"rectangular_passage", top(50, 20), {12, 20}},
      {"six_sided_passage", top(72, 23), {polygon_circle, polygon_circle}},
  });
  require(part.chamfer(edge_about(part, {0, 0, height / 2}), 3), "chamfer");
  require(part.round(edge_about(part, {length, width, height / 2}), 5), "round");
  return part;
}

Workpiece pockets() {
  return block_with({
      {"blind_hole", top(10, 10), {10, 10}, 15},
      {"triangular_pocket", top(35, 8), {polygon_circle, polygon_circle}, 6},
      {"rectangular_pocket", top(62, 8), {25, 15}, 10},
      {"six_sided_pocket", top(8, 36), {polygon_circle, polygon_circle}, 8},
      {"circular_end_pocket", top(32, 38), {30, 10}, 5},
      {"o_ring", top(72, 34), {18, 18}, 4},
      {"circular_blind_step", bottom(0, 0, gp::DY()), {15, 15}, 10},
  });
}

Workpiece slots() {
  return block_with({
      {"rectangular_through_slot", top(12, 0), {12, 8}},
      {"triangular_through_slot", top(42, 0), {12, 8}},
      {"circular_through_slot", top(72, 0), {12, 6}},
      {"rectangular_blind_slot", top(90, width, -gp::DX()), {12, 20}, 8},
      {"v_circular_end_blind_slot", top(62, width, -gp::DX()), {10, 20}, 6},
      {"h_circular_end_blind_slot", top(36, width, -gp::DX()), {24, 5}, 10},
  });
}

Workpiece steps() {
  return block_with({
      {"rectangular_through_step", top(0, width, -gp::DY()), {width, 15}, 8},
      {"two_sided_through_step", top(length, 0, gp::DY()), {width, 20}, 6},
      {"slanted_through_step", bottom(0, 0, gp::DY()), {width, 20}, 5},
      {"rectangular_blind_step", bottom(length, 0, -gp::DX()), {20, 15}, 10},
      {"triangular_blind_step", bottom(length, width, -gp::DY()), {12, 16}, 7},
  });
}

}  // namespace

std::map<std::string, Workpiece> example_parts() {
  return {{"passages", passages()}, {"pockets", pockets()}, {"slots", slots()}, {"steps", steps()}};
}

}  // namespace generator
