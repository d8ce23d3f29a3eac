// Faces that belong together by repetition: copies turned about an axis, and the turns of a helix.
#pragma once

#include <optional>

#include "model/graph/graph.hpp"

namespace swarf::graph {

/// Every node is in one group, if only by itself.
class Groups {
 public:
  Groups(std::vector<std::vector<std::size_t>> sets, std::size_t nodes);

  [[nodiscard]] const std::vector<std::vector<std::size_t>>& all() const { return sets_; }
  /// Sorted; empty for a virtual node.
  [[nodiscard]] std::span<const std::size_t> of(NodeId node) const;

 private:
  std::vector<std::vector<std::size_t>> sets_;
  std::vector<std::size_t> set_of_;
};

/// The `open` nodes that reach each other over concave and smooth edges.
Groups recesses_of(const Graph& graph, const std::vector<bool>& open);

/// The distances from an axis of a node's edges.
brep::Interval radii_of(const Graph& graph, NodeId node, const brep::Axis& axis);

struct Repeats {
  Groups copies;  ///< Faces that a turn about the axis takes into each other.
  Groups rings;  ///< Sets of many copies that touch, with the odd faces that other cuts have left among them.
  /// For each node, how many copies a whole turn has room for at their usual spacing; 0 if they are uneven.
  std::vector<int> folds;
};

/// Only `open` nodes are looked at.
Repeats repeats_about(const Graph& graph, const brep::Frame& frame, const std::vector<bool>& open);

struct Helix {
  brep::Axis axis;
  double pitch = 0;  ///< The advance in one turn; negative if left-handed.
};

struct Helices {
  Groups groups;                          ///< Faces that meet, and have edges on helices of one pitch.
  std::vector<std::optional<Helix>> own;  ///< For each node.
};

/// An edge is tried about the axes of its two faces, and about `axis`.
Helices helices_of(const Graph& graph, const std::optional<brep::Axis>& axis);

}  // namespace swarf::graph
