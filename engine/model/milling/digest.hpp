// A graph's loops, concave groups and base faces, each worked out when it is first asked for.
#pragma once

#include <map>
#include <optional>

#include "model/graph/loops.hpp"
#include "model/milling/groups.hpp"

namespace swarf::graph {

class Digest {
 public:
  Digest(const Graph& graph, const Blank& blank) : graph_(graph), blank_(blank) {}

  const std::vector<FaceLoop>& loops(NodeId node);
  const std::vector<ConcaveGroup>& groups();
  const std::vector<Base>& bases();

  /// The group that the node is a root of, and the feature that it is the base of; null if there is none.
  const ConcaveGroup* group_of(NodeId node);
  const Base* base_at(NodeId node);

 private:
  const Graph& graph_;
  const Blank& blank_;
  std::map<NodeId, std::vector<FaceLoop>> loops_;
  std::optional<std::vector<ConcaveGroup>> groups_;
  std::vector<const ConcaveGroup*> group_of_;
  std::optional<std::vector<Base>> bases_;
};

}  // namespace swarf::graph
