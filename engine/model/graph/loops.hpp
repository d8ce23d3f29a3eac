// The loops of a node, and their strings of edge primitives.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "model/graph/graph.hpp"

namespace swarf::graph {

inline constexpr std::string_view edge_letters = "LAaCES";
inline constexpr std::string_view corner_marks = "+-<>~";

struct FaceLoop {
  bool outer = true;
  /// A letter for each edge, followed by a mark for the corner at its end, as docs/internals/graph.md lists
  /// them. Of all its starting edges and both directions, this is the first in ASCII order, so it is the same
  /// in any pose.
  std::string primitives;
  std::vector<NodeId> beyond;  ///< The faces across its edges.
  double length = 0;
};

/// Outer loops first, and then the longer. Seams, and edges inside a merged node, are in no loop.
std::vector<FaceLoop> loops_of(const Graph& graph, NodeId node);

/// The same loop, read the other way round.
std::string backwards(std::string_view primitives);

}  // namespace swarf::graph
