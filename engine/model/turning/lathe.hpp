// Decides whether a lathe would make a body, about which axis, and which end the chuck would hold.
#pragma once

#include <optional>
#include <vector>

#include "model/turning/axes.hpp"
#include "model/turning/section.hpp"

namespace swarf::turning {

/// The index of the group that the body is turned about. `bands` holds the bands of each group.
std::optional<std::size_t> turning_axis(const brep::Body& body, const std::vector<AxisGroup>& groups,
                                        const std::vector<std::vector<Band>>& bands);

/// Whether the back of the part is at the high end of the section's z.
bool back_is_high(const brep::Body& body, const Section& section, const Profile& external);

}  // namespace swarf::turning
