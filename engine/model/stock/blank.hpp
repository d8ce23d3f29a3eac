// The piece of stock that a part is cut from.
#pragma once

#include <optional>

#include "model/graph/graph.hpp"

namespace swarf::graph {

struct Blank {
  bool bar = false;    ///< A round bar about `frame.z`; otherwise a block.
  brep::Frame frame;   ///< At its centre.
  Vec3 half;           ///< Half its size along each axis; of a bar, x and y are the radius.
  bool given = false;  ///< Otherwise it is the least that holds the part.

  [[nodiscard]] double volume() const;
  /// The range of `dot(point, direction)` over it.
  [[nodiscard]] brep::Interval extent(Vec3 direction) const;
  /// Whether a direction runs along one of its axes.
  [[nodiscard]] bool aligned(Vec3 direction) const;
  /// Whether a face lies on its surface.
  [[nodiscard]] bool bears(const Node& node, double tolerance) const;
};

/// The least block around the part, turned so that as much as possible of the part's surface lies on it.
Blank block_around(const Graph& graph);

/// The least bar around the part on this axis.
Blank bar_around(const Graph& graph, const brep::Frame& turning_frame);

}  // namespace swarf::graph
