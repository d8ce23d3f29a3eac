// A cut: the air that a tool clears from one side, with the faces that it leaves.
#pragma once

#include "model/milling/chain.hpp"
#include "model/milling/prism.hpp"
#include "model/regions/volume.hpp"

namespace swarf::graph {

/// A face of the file that lies on a cut.
struct Piece {
  FaceId face{};
  bool whole = true;  ///< Otherwise it reaches beyond the volume, as a floor that two cuts share does.
  bool base = false;
};

struct VirtualFace {
  Vec3 normal;
  std::vector<Vec3> corners;
};

/// It is traced along the faces as they stand, or rebuilt as a convex cell. Either way it holds no material.
struct Cut {
  Chain chain;
  std::vector<Piece> pieces;                     ///< Sorted by face.
  bool split_walls = false, split_base = false;  ///< A face is in several pieces, or is shared.
  brep::Frame frame;
  int openings = 0;  ///< How many of the blank's sides the cut would break through.
  std::size_t virtual_count = 0;
  bool regular = false;    ///< Its real walls fix the places of its virtual ones.
  bool undercut = false;   ///< No tool comes straight in.
  bool both_ways = false;  ///< A tool can come in against its axis too.

  /// Of a rebuilt cut, in `frame`: as far as the surviving faces reach.
  Prism removed;

  /// Of a traced cut, in `frame`. Its volumes may go on through the air.
  std::vector<regions::Volume> traced;
  regions::Ring outline;  ///< Of its walls, closed over its open edges.
  brep::Interval levels;  ///< From its floor to its mouth.
  double lean = 0;
  std::vector<NodeId> slopes;  ///< Walls that fall back from its volume, sorted.
  std::vector<NodeId> ramps;   ///< Those that do so by more than a draft. They are not among its pieces.
  int islands = 0, sharp_corners = 0;

  [[nodiscard]] bool is_traced() const { return !traced.empty(); }
  [[nodiscard]] bool has_size() const { return is_traced() || !removed.empty(); }
  [[nodiscard]] std::vector<regions::Volume> volumes() const;
  [[nodiscard]] regions::Ring ring() const;

  /// Its size along a direction of the body.
  [[nodiscard]] double extent(Vec3 direction) const;
  [[nodiscard]] double depth() const { return (is_traced() ? levels : removed.box.z).size(); }
  [[nodiscard]] double area() const;
  /// The middle of the end where the tool goes in.
  [[nodiscard]] Vec3 mouth() const;
  [[nodiscard]] std::vector<VirtualFace> virtual_faces(const Graph& graph) const;
  /// Whether a size could be one that ends on a virtual face, and so is only a lower bound.
  [[nodiscard]] bool may_have_been_more(double size, const Graph& graph) const;
};

}  // namespace swarf::graph
