// What making a feature involves: the material that comes off, the ways in for a tool, and what else it
// meets.
#pragma once

#include "machine/scene.hpp"

namespace swarf::infer {

/// The rule's own `volume` parameter, or else: a rebuilt chain's volume; what lies between a run of profile
/// and the axis (in a cavity) or the part's greatest radius (outside); the sum of a composite feature's
/// members; or the prism over a floor, as high as its walls. Empty where none of these applies.
std::optional<double> removed_volume(const Scene& scene, const Match& match);

/// The axes of its rebuilt chains, or else the rule's `direction` parameter, or the open ends of its cavity.
std::vector<brep::Vec3> tool_directions(const Scene& scene, const Match& match);

/// For each feature, those that it shares a face or an edge with. Features of one profile do not meet each
/// other, and a member stands for the feature that it is part of.
std::vector<std::vector<std::size_t>> meetings(const Scene& scene);

}  // namespace swarf::infer
