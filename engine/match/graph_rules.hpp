// Graph rules: every match is found first, and then the best set that does not clash is kept.
#pragma once

#include "match/cover.hpp"
#include "match/knowledge.hpp"

namespace swarf::infer {

/// The matches that compete for a body's faces, each with what it claims.
struct Candidates {
  std::vector<Match> matches;
  std::vector<Bid> bids;
};

/// A graph feature may take a cavity from the profile rules, but only whole, and only if it explains more
/// faces than the cavity has or comes from a higher tier.
Candidates search_graph(const Knowledge& knowledge, Machine& machine, Scene& scene);

/// Adds the best reading to the scene's features, and lists the others of each group that interacts.
void choose_reading(Candidates candidates, Scene& scene);

}  // namespace swarf::infer
