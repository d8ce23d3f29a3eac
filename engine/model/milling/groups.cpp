#include "model/milling/groups.hpp"

#include <algorithm>
#include <array>

#include "brep/measure.hpp"
#include "brep/partition.hpp"

namespace swarf::graph {
namespace {

void sort_uniquely(std::vector<NodeId>& nodes) {
  std::ranges::sort(nodes);
  nodes.erase(std::unique(nodes.begin(), nodes.end()), nodes.end());
}

/// The neighbours of sorted nodes that are not among them.
std::vector<NodeId> around(const Graph& graph, const std::vector<NodeId>& nodes) {
  std::vector<NodeId> found;
  for (const NodeId node : nodes) {
    for (const Link& link : graph.links(node)) {
      if (!std::ranges::binary_search(nodes, link.node)) found.push_back(link.node);
    }
  }
  sort_uniquely(found);
  return found;
}

void classify(const Graph& graph, const Blank& blank, Base& base) {
  if (base.face != NodeId::none) base.faces.push_back(base.face);
  for (const Chain& chain : base.chains) {
    base.faces.insert(base.faces.end(), chain.walls.begin(), chain.walls.end());
    base.faces.insert(base.faces.end(), chain.blends.begin(), chain.blends.end());
  }
  sort_uniquely(base.faces);
  base.surrounding = around(graph, base.faces);
  const auto on_blank = [&](NodeId node) { return blank.bears(graph[node], graph.body.tolerance); };
  if (std::ranges::all_of(base.surrounding, on_blank))
    base.perfection = base.chains.size() == 1 ? Perfection::perfect : Perfection::complex;
}

/// Whether a greater feature has all of this one's faces. `holders` lists the bases that have each node.
bool is_part_of_another(const Base& base, const std::vector<std::vector<const Base*>>& holders) {
  return std::ranges::any_of(holders[index(base.faces.front())], [&](const Base* other) {
    const auto held = [&](NodeId node) { return std::ranges::binary_search(other->faces, node); };
    return other->faces.size() > base.faces.size() && std::ranges::all_of(base.faces, held);
  });
}

}  // namespace

const Link* main_link(const Graph& graph, NodeId from, NodeId to) {
  const auto links = graph.links(from, to);
  if (links.size() <= 1) return links.empty() ? nullptr : links.data();
  return &*std::ranges::max_element(links, {},
                                    [&](const Link& link) { return length_of(graph.body[link.edge]); });
}

int relation_code(const Graph& graph, NodeId from, NodeId to) {
  if (from == to) {
    if (graph[from].form == Form::plane || graph[from].form >= Form::spline) return 0;
    return graph[from].hollow ? -1 : 1;
  }
  const Link* link = main_link(graph, from, to);
  if (link == nullptr) return not_adjacent;
  if (link->meeting.convexity == Convexity::smooth) return 0;
  return is_hollow(link->meeting.convexity) ? -1 : 1;
}

std::vector<ConcaveGroup> concave_groups(const Graph& graph) {
  brep::Partition joined(graph.size());
  for (std::uint32_t i = 0; i < graph.size(); ++i) {
    for (const Link& link : graph.links(NodeId{i})) {
      if (relation_code(graph, NodeId{i}, link.node) < 0) joined.join(i, index(link.node));
    }
  }
  std::vector<ConcaveGroup> groups;
  for (const std::vector<std::size_t>& set : joined.sets()) {
    std::vector<NodeId> roots(set.size());
    std::ranges::transform(set, roots.begin(), [](std::size_t node) { return static_cast<NodeId>(node); });
    if (roots.size() > 1 || relation_code(graph, roots.front(), roots.front()) < 0)
      groups.push_back({roots, around(graph, roots)});
  }
  return groups;
}

std::string_view name_of(Perfection perfection) {
  constexpr std::array names = {"perfect", "complex", "imperfect"};
  return names[static_cast<std::size_t>(perfection)];
}

std::vector<Base> base_faces(const Graph& graph, const Blank& blank) {
  std::vector<Chain> chains = intact_chains(graph, blank);
  // A ring that takes in the blank's own sides is the part's outline, and would hide the slots and steps in
  // it.
  std::erase_if(chains, [&](const Chain& chain) {
    const auto on_blank = [&](NodeId wall) { return blank.bears(graph[wall], graph.body.tolerance); };
    return chain.footing == Footing::through && std::ranges::any_of(chain.walls, on_blank);
  });
  std::ranges::stable_sort(chains, {}, &Chain::base);
  std::vector<Base> all;
  for (Chain& chain : chains) {
    if (all.empty() || chain.base == NodeId::none || chain.base != all.back().face)
      all.push_back({chain.base});
    all.back().chains.push_back(std::move(chain));
  }
  std::vector<std::vector<const Base*>> holders(graph.size());
  for (Base& base : all) {
    classify(graph, blank, base);
    for (const NodeId node : base.faces) holders[index(node)].push_back(&base);
  }
  std::vector<Base> bases;
  std::ranges::copy_if(all, std::back_inserter(bases),
                       [&](const Base& base) { return !is_part_of_another(base, holders); });
  return bases;
}

}  // namespace swarf::graph
