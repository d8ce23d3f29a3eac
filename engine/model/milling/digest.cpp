#include "model/milling/digest.hpp"

#include <algorithm>

namespace swarf::graph {

const std::vector<FaceLoop>& Digest::loops(NodeId node) {
  const auto [entry, fresh] = loops_.try_emplace(node);
  if (fresh) entry->second = loops_of(graph_, node);
  return entry->second;
}

const std::vector<ConcaveGroup>& Digest::groups() {
  return groups_ ? *groups_ : groups_.emplace(concave_groups(graph_));
}

const std::vector<Base>& Digest::bases() {
  return bases_ ? *bases_ : bases_.emplace(base_faces(graph_, blank_));
}

const ConcaveGroup* Digest::group_of(NodeId node) {
  if (graph_.is_virtual(node)) return nullptr;
  if (group_of_.empty()) {
    group_of_.resize(graph_.size());
    for (const ConcaveGroup& group : groups()) {
      for (const NodeId root : group.roots) group_of_[index(root)] = &group;
    }
  }
  return group_of_[index(node)];
}

const Base* Digest::base_at(NodeId node) {
  const auto found = std::ranges::lower_bound(bases(), node, {}, &Base::face);
  return found != bases().end() && found->face == node ? &*found : nullptr;
}

}  // namespace swarf::graph
