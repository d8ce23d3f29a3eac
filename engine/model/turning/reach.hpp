// Tells the bands that a tool circling the axis can cut from those that only happen to be coaxial.
#pragma once

#include <vector>

#include "model/turning/band.hpp"

namespace swarf::turning {

/// Removes the bands that other material stands in the way of, such as a gear's roots, a slot's end and a
/// pocket's floor, and trims the others to their free stretch. A bore with flats or a key stays.
void keep_reachable(const brep::Body& body, const brep::Frame& frame, std::vector<Band>& bands);

}  // namespace swarf::turning
