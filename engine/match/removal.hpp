// What making a feature involves: the material that comes off, the ways in for a tool, and what else it
// meets.
#pragma once

#include "machine/scene.hpp"

namespace swarf::infer {

/// Gives the features on the scene's profiles their cuts. One in a cavity is dropped if it would cut into the
/// part, and its faces are left to the graph rules.
void prove_profiles(Scene& scene);

/// What one feature removes. A composite feature leaves that to its members.
struct Removal {
  std::vector<regions::Volume> volumes;
  std::vector<double> sizes;  ///< Of each, in the blank.
  /// The rule's own `volume` parameter, or else the sum of those. Empty if there is neither.
  std::optional<double> size;
  /// The rule's `direction` parameter, then the axes of its cuts, or the open ends of its cavity.
  std::vector<brep::Vec3> directions;
  bool undercut = false;
};

/// A graph feature has the cuts of its `cut` lines, and others for those of its faces that these do not make.
Removal removal_of(Scene& scene, const Match& match);

/// The blank less the part, and less what the scene's features remove. Within the error of the sampling it is
/// 0.
double leftover_of(const Scene& scene, std::span<const Removal> removals, double part);

/// For each feature, those that it shares a face or an edge with. Features of one profile do not meet each
/// other, and a member stands for the feature that it is part of.
std::vector<std::vector<std::size_t>> meetings(const Scene& scene);

}  // namespace swarf::infer
