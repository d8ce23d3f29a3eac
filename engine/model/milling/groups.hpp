// Two ways of grouping faces: the concave groups of the relation matrix, and base faces with their chains.
#pragma once

#include <vector>

#include "model/milling/chain.hpp"

namespace swarf::graph {

/// How two nodes meet at their longest common edge; null if they have none.
const Link* main_link(const Graph& graph, NodeId from, NodeId to);

/// The matrix's entry for faces that share no edge.
inline constexpr int not_adjacent = 2;

/// An entry of the relation matrix: 1 for convex, -1 for concave, 0 for neither. On the diagonal it describes
/// the face itself.
int relation_code(const Graph& graph, NodeId from, NodeId to);

/// Both lists are sorted.
struct ConcaveGroup {
  std::vector<NodeId> roots;     ///< Linked to each other by negative entries of the matrix.
  std::vector<NodeId> boundary;  ///< Their other neighbours.
};

std::vector<ConcaveGroup> concave_groups(const Graph& graph);

enum class Perfection : std::uint8_t { perfect, complex, imperfect };

std::string_view name_of(Perfection perfection);

/// A base face with all the chains that rest on it, or one through chain.
struct Base {
  NodeId face = NodeId::none;
  std::vector<Chain> chains;
  std::vector<NodeId> faces;        ///< The base and the faces of its chains, sorted.
  std::vector<NodeId> surrounding;  ///< Their other neighbours.
  Perfection perfection = Perfection::imperfect;
};

/// Sorted by face. A pocket's wall, whose chain is only a part of what rests on the floor, is not a base.
std::vector<Base> base_faces(const Graph& graph, const Blank& blank);

}  // namespace swarf::graph
