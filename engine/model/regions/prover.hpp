// Proves volumes against the solid.
//
// A volume starts from faces of the part, on their air side. If it also holds material, some face passes
// through it. Either an edge of that face is inside, or the face spans the whole volume and a few lines along
// a prism meet it. Edges and faces are found through trees of boxes, so a proof costs about as much as what
// lies near.
#pragma once

#include <optional>

#include "brep/body.hpp"
#include "model/graph/box_tree.hpp"
#include "model/regions/volume.hpp"

namespace swarf::regions {

class Prover {
 public:
  explicit Prover(const brep::Body& body);

  /// Starts a proof. The faces that are then excused are those that bound the volume, and blends left
  /// standing in it.
  void begin() { ++proof_; }
  void excuse(std::span<const brep::FaceId> faces);

  /// Whether a prism's outline holds no material between these heights, which may be endless.
  [[nodiscard]] bool is_clear(const Gauge& gauge, Interval heights) const;
  [[nodiscard]] bool is_clear(const Gauge& gauge) const { return is_clear(gauge, gauge.box.z); }

  /// The heights between which a revolved volume holds material; empty if it holds none.
  [[nodiscard]] Interval obstruction(const Gauge& gauge) const;

  /// Material that is less deep in a volume only touches it.
  const double margin;

 private:
  class Probe;

  [[nodiscard]] bool is_excused(brep::FaceId face) const {
    return face != brep::FaceId::none && excused_[index(face)] == proof_;
  }
  [[nodiscard]] bool has_edge_in(Probe& probe) const;
  [[nodiscard]] bool is_spanned(const Gauge& gauge, Interval heights) const;

  const brep::Body& body_;
  graph::BoxTree edges_;
  mutable std::optional<graph::BoxTree> faces_;
  std::vector<std::uint32_t> excused_;
  std::uint32_t proof_ = 1;
};

}  // namespace swarf::regions
