// Groups the features that cut into each other, and ranks the readings of each group.
#pragma once

#include "machine/scene.hpp"
#include "match/cover.hpp"

namespace swarf::infer {

/// Appends a direction that the list does not have yet.
void add_direction(brep::Vec3 direction, std::vector<brep::Vec3>& directions);

/// The cuts of a match's claimed lines.
std::vector<const graph::Cut*> cuts_of(const Match& match, const FaceModel& model);

/// Gives each feature of a reading its faces. Where several claim one node, each takes the file's faces that
/// lie on its own volume, and a face that lies wholly on one is not given to those that only overlap it.
std::vector<Match> reading_of(std::span<const std::size_t> chosen, std::span<const Match> candidates,
                              std::span<const Bid> bids, Scene& scene);

/// Joins the contests whose best readings touch, and lists up to `wanted` readings of each group, every one
/// in an order in which it can be cut.
std::vector<Interaction> group_contests(std::span<const Contest> contests, std::span<const Match> candidates,
                                        std::span<const Bid> bids, Scene& scene, std::size_t wanted);

}  // namespace swarf::infer
