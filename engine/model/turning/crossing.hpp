// Rejoins the holes that a wider bore has cut in two.
#pragma once

#include <vector>

#include "model/turning/section.hpp"

namespace swarf::turning {

/// Makes one cavity of two on an axis that have the same diameter where they open into the same cavity of
/// another. Bores with only air between them stay apart. Leaves each section's cavities front first.
void join_crossing_holes(const brep::Body& body, std::vector<Section>& sections);

}  // namespace swarf::turning
