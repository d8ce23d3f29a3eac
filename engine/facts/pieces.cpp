// Facts about faces that a hole has cut into pieces.
#include <algorithm>

#include "brep/tolerance.hpp"
#include "facts/subjects.hpp"

namespace swarf::infer {
namespace {

/// Whether a face reaches no farther than the group does, along the normal of each of the group's planes.
/// That tells a slot's own floor from the floor of the slot beside it.
bool lies_among(const graph::Graph& graph, graph::NodeId face, std::span<const graph::NodeId> group,
                double slack) {
  return std::ranges::all_of(group, [&](graph::NodeId plane) {
    if (graph[plane].form != graph::Form::plane) return true;
    brep::Interval whole;
    for (const graph::NodeId each : group) whole.add(graph.extent(each, graph[plane].direction));
    const brep::Interval own = graph.extent(face, graph[plane].direction);
    return own.low >= whole.low - slack && own.high <= whole.high + slack;
  });
}

dsl::Value parted_pieces(Context& c, const dsl::Value* a) {
  const graph::Graph& graph = graph_of(c);
  std::vector<graph::NodeId> all;
  for (const dsl::Value& face : a->list()) {
    if (!graph.is_virtual(node_of(face))) all.push_back(node_of(face));
  }
  const std::vector<graph::NodeId> group = all;
  const double slack = tolerance::coaxial * c.scene.tolerance;
  for (std::size_t i = 0; i < all.size(); ++i) {
    const graph::NodeId face = all[i];
    for (const graph::NodeId piece : graph.sheet(face)) {
      if (std::ranges::count(all, piece) > 0) continue;
      const bool across_hole = std::ranges::any_of(graph.links(face), [&](const graph::Link& link) {
        const graph::Node& hole = graph[link.node];
        return hole.hollow && hole.form != graph::Form::plane &&
               link.meeting.convexity == graph::Convexity::convex &&
               std::ranges::any_of(graph.sheet(link.node),
                                   [&](graph::NodeId side) { return !graph.links(side, piece).empty(); });
      });
      if (across_hole && lies_among(graph, piece, group, slack)) all.push_back(piece);
    }
  }
  all.erase(all.begin(), all.begin() + std::ssize(group));
  return list_of(c, all);
}

}  // namespace

void add_piece_facts(FactTable& table) {
  table.begin("Pieces", "Faces that a hole has cut in two.");
  table.add("parted", {types::faces}, types::faces,
            "The other pieces of these faces, which lie across a hole from them.", parted_pieces);
}

}  // namespace swarf::infer
