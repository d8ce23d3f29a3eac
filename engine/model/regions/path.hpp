// Paths of lines and arcs that are put together from the edges of a body, and then closed into rings.
#pragma once

#include "model/graph/graph.hpp"
#include "model/regions/ring.hpp"

namespace swarf::regions {

/// A stretch of a path, with the air on its left.
struct Leg : Span {
  graph::NodeId wall = graph::NodeId::none;  ///< None where the path is open.
  double height = 0;                         ///< At which the wall has this line.
  double lean = 0;                           ///< How far the wall falls back for each unit of height.
};

using Path = std::vector<Leg>;

/// The arc about `centre` from one point to another, anticlockwise or not. Equal ends give a whole circle.
Span arc_between(Vec2 from, Vec2 to, Vec2 centre, bool anticlockwise);

/// Moves a leg to its right, away from the air. An arc that would turn inside out becomes a point.
void set_back(Leg& leg, double distance);

Path reversed(Path path);

/// Makes each leg start where the one before ends: both go on to where they cross if that is near, and are
/// linked by an open leg if not. Legs on one line or circle become one.
Path joined(Path path, bool closed);

/// An open path is closed by a line.
Ring ring_of(const Path& path);

/// How many times a closed or open path turns sharply towards the air between two walls.
int inside_corners(const Path& path, bool closed);

}  // namespace swarf::regions
