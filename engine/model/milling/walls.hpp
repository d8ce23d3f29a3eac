// Walls: faces that run along one direction, as the side of an end mill leaves them.
#pragma once

#include <vector>

#include "model/milling/chain.hpp"

namespace swarf::graph {

/// Whether a line in this direction lies in the node's surface at every point.
bool runs_along(const Node& node, Vec3 direction);

/// The range of `dot(point, direction)` over a node's edges. It leaves out a bulge between them, which is
/// slow to find on a spline.
brep::Interval edge_extent(const Graph& graph, NodeId node, Vec3 direction);

/// How high a wall reaches along `up`, with the chamfer or the round that breaks its top edge.
double rim_of(const Graph& graph, NodeId wall, Vec3 up, brep::Interval own);

/// The outward normal of the face that a link leads to, at the middle of the link's edge.
Vec3 normal_beyond(const Graph& graph, const Link& link);

/// Whether the link's edge is a line in this direction.
bool joins_along(const Graph& graph, const Link& link, Vec3 direction);

/// The walls that `seed` reaches across edges in this direction, itself first.
std::vector<NodeId> walls_beside(const Graph& graph, NodeId seed, Vec3 direction);

/// The chains whose walls have no floor at either end: each closed ring, and each run that is left between
/// the blank's own faces and walls that do have a floor.
std::vector<Chain> through_chains(const Graph& graph, const Blank& blank);

}  // namespace swarf::graph
