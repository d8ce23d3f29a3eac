// Bodies of constant thickness that have been bent.
#pragma once

#include <optional>

#include "model/graph/graph.hpp"

namespace swarf::graph {

struct BentSheet {
  double thickness = 0;
  std::size_t bends = 0;
  /// For each face of its two skins, the one that it is the other side of; `none` for the faces of its edges.
  std::vector<NodeId> opposite;
};

/// A bend is a hollow cylinder with a bulging one round it. The skins are what runs on smoothly from the
/// bends; they must be most of the body's faces, and hold its `volume` between them.
std::optional<BentSheet> bent_sheet(const Graph& graph, double volume);

}  // namespace swarf::graph
