// Chains of faces and the base faces that they rest on: the CF-BF representation.
#pragma once

#include <vector>

#include "model/stock/blank.hpp"

namespace swarf::graph {

enum class Footing : std::uint8_t {
  on,       ///< The walls rise from the base face's outer loop, as in a pocket or a step.
  within,   ///< They rise from one of its inner loops, as round a boss.
  through,  ///< They run side by side along one direction, and have no base but the blank's own faces.
};

struct Chain {
  Footing footing = Footing::on;
  std::vector<NodeId> walls;  ///< In order round the axis. An open chain starts at one of its ends.
  bool closed = false;
  NodeId base = NodeId::none;
  Vec3 axis;                   ///< Along the walls, towards the base: the way that a tool goes in.
  std::vector<NodeId> blends;  ///< The fillets and chamfers between the base and the walls.
  int openings = 0;            ///< How many stretches of the base's loop have no wall.
};

/// The chains as they stand on the part, of any outline, in time linear in its edges.
std::vector<Chain> intact_chains(const Graph& graph, const Blank& blank);

}  // namespace swarf::graph
