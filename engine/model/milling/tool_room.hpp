// How much room some faces leave a round tool that travels along a direction.
#pragma once

#include <span>

#include "model/graph/graph.hpp"

namespace swarf::graph {

/// The least radius of the hollow corners that run along the direction: 0 for a sharp one between two of the
/// faces, and endless if there is none.
double least_inside_radius(const Graph& graph, std::span<const FaceId> faces, Vec3 direction);

/// The diameter of the largest circle that touches one of the walls and crosses none, seen along the
/// direction. Endless if the walls do not hold it in.
double widest_circle(const brep::Body& body, std::span<const FaceId> faces, Vec3 direction);

}  // namespace swarf::graph
