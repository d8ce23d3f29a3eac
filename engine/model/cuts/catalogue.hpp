// All the cuts that can be traced on one body, each made when it is first asked for.
#pragma once

#include <deque>
#include <map>

#include "model/cuts/site.hpp"

namespace swarf::cuts {

class Catalogue {
 public:
  explicit Catalogue(Site site) : site_(std::move(site)) {}

  /// Those that have walls: over floors, round islands, and right through.
  const std::vector<const Cut*>& all();

  /// The cut that has this plane as its floor; null if a tool cannot come straight down on it.
  const Cut* over(NodeId plane);

  /// Whether some cut that holds no material is bounded by all the walls of a chain, from whichever side.
  /// Walls round an island, or in an open run, enclose nothing and need none.
  bool proves(const graph::Chain& chain);

  struct Cover {
    std::vector<Volume> volumes;
    std::vector<Vec3> directions;
    bool undercut = false;
  };

  /// Adds volumes that make those of a feature's faces that `made` does not list. It prefers few cuts that
  /// have no other faces, and then those that go in along `direction`.
  void cover(const Nodes& faces, Nodes made, std::optional<Vec3> direction, Cover& cover);

 private:
  const Cut* under_roof(NodeId plane);
  const Cut* best_for(NodeId face, const Nodes& faces, const Nodes& made, std::optional<Vec3> direction);
  const Cut* last_resort(NodeId face, const Nodes& faces);
  [[nodiscard]] std::optional<Volume> revolved(NodeId face, const Nodes& faces) const;

  Site site_;
  std::deque<Cut> cuts_;
  std::optional<std::vector<const Cut*>> all_;
  std::vector<const Cut*> islands_;
  std::map<NodeId, const Cut*> over_, under_roof_;
  std::vector<std::vector<const Cut*>> beside_;  ///< For each node, the cuts that have it as a wall.
};

}  // namespace swarf::cuts
