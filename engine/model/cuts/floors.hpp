// The cut over a flat floor: all the air that a tool clears on its way down to it.
//
// Its outline is the floor's own, pushed out to the walls behind their blends. Where the floor falls away
// into a deeper cut, the outline goes on along the walls round that, so a pocket keeps its shape whatever is
// sunk in it. Of the ways to close it, the widest that holds no material is kept.
#pragma once

#include "model/cuts/site.hpp"

namespace swarf::cuts {

struct FloorCuts {
  Cut cut;
  std::vector<Cut> islands;
  Nodes floors;  ///< The floor, and the other pieces of it that the outline takes in.
};

/// Nothing if the air over the floor is not clear: all the way out, or with `undercut` up to the top of its
/// walls.
std::optional<FloorCuts> cuts_over(const Site& site, NodeId floor, bool undercut = false);

/// The air close round a ring of walls that stands on something. Its faces must have been excused.
std::optional<Volume> collar_round(const Site& site, const Path& walls, const brep::Frame& frame,
                                   Interval heights);

}  // namespace swarf::cuts
