// Finds the sets of faces that may be what is left of one convex cut.
//
// Taking one volume from another makes only convex edges, so faces that meet in an inside corner come from
// the same cut. Each wall seeds a cell with the faces that it is so joined to. While the cell holds material,
// a face is missing from it: the search tries each frontier face, one that lies wholly in the cell, has all
// the cell's faces in front of it, and can see them. A face that two cuts share is *torn*: it joins nothing
// by itself, and need lie only partly in the cell.
#pragma once

#include "model/milling/cell.hpp"

namespace swarf::graph {

inline constexpr std::size_t most_sides = 8;

struct FoundCell {
  Cell cell;
  bool clear = false;   ///< Otherwise it needs virtual faces.
  bool repeat = false;  ///< It is clear, but other pieces of the same faces have given it already.
};

struct FoundCells {
  std::vector<FoundCell> cells;
  bool cut_short = false;  ///< The budget was reached before each surface had had its turn.
};

/// `explained` marks the first node of each sheet that some cut already has, on which little effort is spent.
FoundCells find_cells(View& view, const std::vector<bool>& seeds, const std::vector<bool>& explained);

}  // namespace swarf::graph
