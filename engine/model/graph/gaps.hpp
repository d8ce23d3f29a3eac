// Distances among a body's faces, through a tree of their boxes. Each pair is measured once.
#pragma once

#include <functional>
#include <map>
#include <span>

#include "brep/gap.hpp"
#include "model/graph/box_tree.hpp"

namespace swarf::graph {

class Gaps {
 public:
  using Faces = std::span<const brep::FaceId>;

  /// `check` is called before each measurement, and may throw.
  Gaps(const brep::Body& body, std::function<void()> check);

  /// Endless if either has no face.
  double between(Faces these, Faces those);
  /// The faces that are no further than `reach` from one of these.
  std::vector<brep::FaceId> within(Faces faces, double reach);

  /// The least distance through the material to a face that lies back to back with one of these, and does not
  /// touch it. Endless if there is none.
  double thinnest_wall(Faces faces, bool to_outside);

  /// Whether a ray that leaves the middle of a face in this direction meets no other.
  [[nodiscard]] bool sees_out(brep::FaceId face, brep::Vec3 direction) const;

 private:
  brep::Gap gap(brep::FaceId first, brep::FaceId second);
  /// With the distance of their boxes from this face's, the nearest first.
  [[nodiscard]] std::vector<std::pair<double, brep::FaceId>> around(brep::FaceId face, double reach) const;
  [[nodiscard]] bool may_be_back_to_back(brep::FaceId first, brep::FaceId second) const;
  [[nodiscard]] bool is_wall(brep::FaceId first, brep::FaceId second, const brep::Gap& across) const;
  [[nodiscard]] bool is_outside(brep::FaceId face) const;

  const brep::Body& body_;
  std::function<void()> check_;
  BoxTree faces_;
  std::map<std::pair<brep::FaceId, brep::FaceId>, brep::Gap> known_;
};

}  // namespace swarf::graph
