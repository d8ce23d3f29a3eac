// A cell: the convex prism in front of some walls and above a floor, which may be a cut's whole volume.
#pragma once

#include "model/milling/view.hpp"

namespace swarf::graph {

/// A wall of a cell: a line, or an arc of one cylinder however many pieces are left of it.
struct Side {
  NodeId node = NodeId::none;  ///< One of its pieces; none if it is virtual.
  double from = 0, sweep = 0;  ///< The directions from the air into it, counterclockwise.
  HalfPlane line;
  Vec2 centre;
  double radius = 0;  ///< 0 for a line.
};

struct Cell {
  std::vector<NodeId> members;  ///< The real faces that it was made from, sorted.
  std::vector<Side> sides;      ///< Counterclockwise, from after the widest opening.
  bool closed = false;
  bool regular = false;  ///< Its virtual walls touch the circle that its real ones do.
  int facing = 0;        ///< 1 if it is open upwards from a floor, -1 if downwards, 0 if it goes through.
  double level = 0;
  NodeId floor = NodeId::none;  ///< None where the floor is virtual.
};

/// The cell of faces that lie in front of each other; at least one is a wall.
Cell cell_of(const View& view, std::vector<NodeId> members);

/// Puts the sides in order, carries arcs on to the lines that touch them, and sets `closed`.
void arrange(Cell& cell, double slack);

/// An arc that stands alone is taken as its whole circle.
std::vector<HalfPlane> bounds_of(const Cell& cell);

/// The cell as far as the blank goes, with its sides and floor moved out by `grow`.
Prism prism_of(const View& view, const Cell& cell, double grow);

/// How many of the blank's four sides a prism reaches.
int openings_of(const View& view, const Prism& prism);

/// Whether the cell holds no material all the way out of the blank, so that a tool can also reach it.
bool is_clear(const View& view, const Cell& cell);

}  // namespace swarf::graph
