// Chooses features and places them, after the method of MFCAD++ (Colligan and others, 2022).
#include "parts.hpp"
#include "survey.hpp"

#include <BRepAdaptor_Curve.hxx>
#include <BRep_Tool.hxx>
#include <GCPnts_AbscissaPoint.hxx>
#include <TopoDS.hxx>

#include <algorithm>

namespace generator {
namespace {

constexpr std::size_t fewest_features = 3, most_features = 10;
constexpr double smallest_block = 10, largest_block = 50;
constexpr double smallest_blend = 0.1, largest_chamfer = 4;
constexpr double rare_share = 0.4;  // Slots and rounds are this much rarer than the rest.
constexpr int tries = 30;           // placements of one feature, before it is given up

std::vector<const FeatureType*> choose_types(Dice& dice) {
  std::vector<const FeatureType*> chosen;
  const std::size_t count = fewest_features + dice.below(most_features - fewest_features + 1);
  while (chosen.size() < count) {
    const FeatureType& type = feature_types()[dice.below(feature_types().size())];
    const bool rare = type.stage == Stage::slot || type.name == "round";
    if (!rare || dice.fraction() < rare_share) chosen.push_back(&type);
  }
  std::ranges::stable_sort(chosen, {}, &FeatureType::stage);
  return chosen;
}

/// A random rectangle within a site, on the same edges.
Site shrunk(const Site& room, Stance stance, Dice& dice) {
  const auto share = [&](double size) { return std::max(least_size, size * dice.between(0.1, 1)); };
  const Sheet sheet{stance == Stance::span ? room.sheet.width : share(room.sheet.width),
                    share(room.sheet.height), dice.fraction(), dice.fraction(), dice.fraction()};
  const double x = stance == Stance::corner ? 0 : dice.between(0, room.sheet.width - sheet.width);
  const double y = stance == Stance::inside ? dice.between(0, room.sheet.height - sheet.height) : 0;
  return shifted({room.frame, sheet}, x, y);
}

/// `inner` is found once, for the first feature that needs it, so that later ones may overlap it.
void add_cut(Workpiece& part, const FeatureType& type, std::vector<Site>& inner, Dice& dice) {
  const Survey survey(part.solid());
  const bool inside = type.stance == Stance::inside;
  if (inside && inner.empty()) inner = survey.inner_sites();
  if (inside && inner.empty()) return;
  for (int k = 0; k < tries; ++k) {
    const std::optional<Site> room = inside ? dice.pick(inner) : survey.edge_site(type.stance, dice);
    if (!room) continue;
    const Site site = shrunk(*room, type.stance, dice);
    const double deepest = survey.depth_below(site) - least_wall;
    if (!type.through && deepest < least_size) continue;
    if (part.cut(type, site, dice.between(least_size, deepest))) return;
  }
}

void add_blend(Workpiece& part, const FeatureType& type, Dice& dice) {
  const auto edges = shapes_of(part.solid(), TopAbs_EDGE);
  for (int k = 0; k < tries; ++k) {
    const TopoDS_Edge& edge = TopoDS::Edge(dice.pick(edges));
    if (BRep_Tool::Degenerated(edge)) continue;
    const BRepAdaptor_Curve curve(edge);
    if (curve.GetType() != GeomAbs_Line && curve.GetType() != GeomAbs_Circle) continue;
    if (type.name == "chamfer") {
      if (part.chamfer(edge, dice.between(smallest_blend, largest_chamfer))) return;
      if (part.chamfer(edge, smallest_blend)) return;
    } else {
      const double run = GCPnts_AbscissaPoint::Length(curve);
      if (run >= least_size && part.round(edge, dice.between(smallest_blend, run / 10))) return;
    }
  }
}

}  // namespace

Workpiece random_part(Dice& dice) {
  const auto side = [&] { return dice.between(smallest_block, largest_block); };
  while (true) {
    Workpiece part{side(), side(), side()};
    std::vector<Site> inner;
    for (const FeatureType* type : choose_types(dice)) {
      if (type->stance == Stance::blend) {
        add_blend(part, *type, dice);
      } else {
        add_cut(part, *type, inner, dice);
      }
    }
    if (part.features().size() >= fewest_features) return part;
  }
}

}  // namespace generator
