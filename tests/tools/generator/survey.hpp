// Finds room for a feature on a solid, from a mesh of it.
#pragma once

#include "dice.hpp"
#include "workpiece.hpp"

#include <array>

namespace generator {

using Triangle = std::array<gp_Pnt, 3>;

class Survey {
 public:
  explicit Survey(const TopoDS_Shape& solid);

  /// Squares that lie well inside planar faces and are open to a tool.
  std::vector<Site> inner_sites() const;
  /// The tallest site of this stance on one random straight edge, if that edge has room.
  std::optional<Site> edge_site(Stance stance, Dice& dice) const;
  /// How far a cutter can sink from the site before it meets another face.
  double depth_below(const Site& site) const;

 private:
  struct Flat {
    TopoDS_Shape face;
    gp_Dir normal;
    std::vector<Triangle> triangles;
  };

  std::vector<Triangle> triangles_;
  std::vector<Flat> flats_;
  std::vector<Site> edges_;  // x runs along the edge and y into its face
};

/// The same site with its origin moved within its plane.
Site shifted(Site site, double x, double y);

}  // namespace generator
