#include "model/milling/chain.hpp"

#include <algorithm>

#include "brep/measure.hpp"
#include "brep/tolerance.hpp"
#include "model/milling/walls.hpp"

namespace swarf::graph {
namespace {

void add_once(std::vector<NodeId>& nodes, NodeId node) {
  if (std::ranges::count(nodes, node) == 0) nodes.push_back(node);
}

/// The walls that stand on the upper edge of a fillet or chamfer; none if the face is no such blend.
/// A chamfer is told from a leaning wall by the upright wall above it, which is at least as tall.
std::vector<NodeId> walls_above(const Graph& graph, NodeId blend, Vec3 up, bool tangent) {
  const bool flat = graph[blend].form == Form::plane || graph[blend].form == Form::cone;
  if (runs_along(graph[blend], up) || !(tangent || flat)) return {};
  const double slack = tolerance::coaxial * graph.body.tolerance;
  const brep::Interval span = edge_extent(graph, blend, up);
  std::vector<NodeId> walls;
  for (const Link& link : graph.links(blend)) {
    if (link.meeting.convexity == Convexity::convex) continue;
    if (extent(graph.body, link.edge, up).low < (tangent ? span.middle() : span.high - slack)) continue;
    const bool stands = tangent ? is_smooth(link.meeting.convexity) &&
                                      edge_extent(graph, link.node, up).high > span.high + slack
                                : runs_along(graph[link.node], up) &&
                                      edge_extent(graph, link.node, up).high >= span.high + span.size();
    if (stands) walls.push_back(link.node);
  }
  return walls;
}

/// Adds a face that rises from the base: a wall, or a blend with the walls above it.
void add_riser(const Graph& graph, NodeId riser, bool tangent, Chain& chain) {
  const std::vector<NodeId> above = walls_above(graph, riser, -chain.axis, tangent);
  add_once(above.empty() ? chain.walls : chain.blends, riser);
  for (const NodeId wall : above) add_once(chain.walls, wall);
}

/// The ball end that joins two fillets in a corner, and touches the base only at a point.
NodeId corner_between(const Graph& graph, NodeId one, NodeId other) {
  if (one == other || one == NodeId::none || other == NodeId::none || graph[one].form == Form::plane)
    return NodeId::none;
  for (const Link& link : graph.links(one)) {
    if (graph[link.node].form >= Form::torus && is_smooth(link.meeting.convexity) &&
        graph.links(one, other).empty() && !graph.links(link.node, other).empty())
      return link.node;
  }
  return NodeId::none;
}

/// The faces that rise from one loop of a plane.
Chain chain_on(const Graph& graph, NodeId base, const brep::Loop& loop, Footing footing) {
  struct Riser {
    NodeId node;
    bool tangent;
  };
  std::vector<Riser> round;
  for (const brep::Coedge coedge : graph.body.coedges_of(loop)) {
    const Convexity convexity = graph.meeting(coedge.edge).convexity;
    const NodeId beyond = graph.node_of(graph.body.beyond(coedge));
    if (beyond != base) round.push_back({is_hollow(convexity) ? beyond : NodeId::none, is_smooth(convexity)});
  }
  const auto gap = std::ranges::find(round, NodeId::none, &Riser::node);
  Chain chain{footing, {}, gap == round.end(), base, -graph[base].direction};
  std::rotate(round.begin(), gap, round.end());
  for (std::size_t i = 0; i < round.size(); ++i) {
    const Riser own = round[i];
    const Riser next = round[(i + 1) % round.size()];
    if (own.node == NodeId::none) continue;
    add_riser(graph, own.node, own.tangent, chain);
    if (next.node == NodeId::none) ++chain.openings;
    const NodeId corner =
        own.tangent && next.tangent ? corner_between(graph, own.node, next.node) : NodeId::none;
    if (corner != NodeId::none) add_riser(graph, corner, true, chain);
  }
  return chain;
}

}  // namespace

std::vector<Chain> intact_chains(const Graph& graph, const Blank& blank) {
  std::vector<Chain> chains = through_chains(graph, blank);
  for (std::uint32_t i = 0; i < graph.size(); ++i) {
    const NodeId base{i};
    if (graph[base].form != Form::plane) continue;
    for (const FaceId face : graph.faces(base)) {
      const auto loops = graph.body.loops_of(face);
      for (const brep::Loop& loop : loops) {
        Chain chain = chain_on(graph, base, loop, &loop == loops.data() ? Footing::on : Footing::within);
        if (!chain.walls.empty()) chains.push_back(std::move(chain));
      }
    }
  }
  return chains;
}

}  // namespace swarf::graph
