#include "model/stock/sheet.hpp"

namespace swarf::graph {
namespace {

/// The skins are at least this share of the area: the walls of a milled frame are less.
constexpr double kLeastSkin = 0.75;
/// Countersinks and coined edges leave the volume within this share of thickness times area.
constexpr double kVolumeSlack = 0.04;

/// The two sides of a bend that was drawn by hand miss their thickness by up to this share of it.
constexpr double kThinning = 0.02;

bool is_bend_side(const Graph& graph, NodeId node) {
  return graph[node].form == Form::cylinder && std::ranges::any_of(graph.links(node), [&](const Link& link) {
           return is_smooth(link.meeting.convexity) && graph[link.node].form == Form::plane;
         });
}

/// How thick the material is between two faces, if they are its two sides.
std::optional<double> thickness_between(const Graph& graph, NodeId one, NodeId other) {
  const Node &a = graph[one], &b = graph[other];
  if (a.form != b.form || !parallel(a.direction, b.direction)) return std::nullopt;
  double thickness = dot(a.direction, b.direction) < 0 ? dot(a.origin - b.origin, a.direction) : 0;
  if (a.form == Form::cylinder) {
    const bool coaxial =
        distance(a.origin, brep::Axis{b.origin, b.direction}) <= kThinning * std::abs(a.radius - b.radius);
    thickness = coaxial && a.hollow != b.hollow ? (a.hollow ? b.radius - a.radius : a.radius - b.radius) : 0;
  }
  return thickness > 0 && a.box.overlaps(b.box, thickness + tolerance::touch) ? std::optional(thickness)
                                                                              : std::nullopt;
}

std::vector<NodeId> skins_from(const Graph& graph, std::vector<NodeId> skins) {
  std::vector<bool> seen(graph.size());
  for (const NodeId node : skins) seen[index(node)] = true;
  for (std::size_t i = 0; i < skins.size(); ++i) {
    for (const Link& link : graph.links(skins[i])) {
      if (!is_smooth(link.meeting.convexity) || seen[index(link.node)]) continue;
      seen[index(link.node)] = true;
      skins.push_back(link.node);
    }
  }
  return skins;
}

}  // namespace

std::optional<BentSheet> bent_sheet(const Graph& graph, double volume) {
  std::vector<NodeId> hollow, bulging;
  for (std::uint32_t i = 0; i < graph.size(); ++i) {
    if (is_bend_side(graph, NodeId{i})) (graph[NodeId{i}].hollow ? hollow : bulging).push_back(NodeId{i});
  }
  if (hollow.empty() || bulging.empty()) return std::nullopt;
  double area = 0;
  for (std::uint32_t i = 0; i < graph.size(); ++i)
    area += graph[NodeId{i}].form <= Form::cylinder ? graph.area(NodeId{i}) : 0;
  const brep::Interval possible{2 * volume / area * (1 - kVolumeSlack), 2 * volume / area / kLeastSkin};

  BentSheet sheet;
  std::vector<NodeId> sides;
  const auto is_apart = [&](NodeId a, NodeId b) {
    const std::optional<double> apart = thickness_between(graph, a, b);
    if (apart && sheet.thickness == 0 && possible.overlaps({*apart, *apart}, 0) &&
        graph.extent(a, graph[a].direction).size() > 2 * *apart)
      sheet.thickness = *apart;
    return apart &&
           std::abs(*apart - sheet.thickness) <= std::max(tolerance::touch, kThinning * sheet.thickness);
  };
  for (const NodeId inner : hollow) {
    const auto outer = std::ranges::find_if(bulging, [&](NodeId each) { return is_apart(inner, each); });
    // The corners of a slot may be as far from the sheet's own corners; but they run across it.
    if (outer != bulging.end() &&
        graph.extent(inner, graph[inner].direction).size() > sheet.thickness + tolerance::touch)
      sides.insert(sides.end(), {inner, *outer});
  }
  if (sides.empty()) return std::nullopt;
  for (std::size_t i = 0; i < sides.size(); i += 2)
    sheet.bends += graph.sheet(sides[i]).front() == sides[i] ? 1 : 0;

  const std::vector<NodeId> skins = skins_from(graph, sides);
  sheet.opposite.assign(graph.size(), NodeId::none);
  double skin = 0;
  for (const NodeId node : skins) {
    for (const NodeId other : skins) {
      NodeId& best = sheet.opposite[index(node)];
      const auto off = [&](NodeId each) {
        return distance(graph[each].box.centre(), graph[node].box.centre());
      };
      if (is_apart(node, other) && (best == NodeId::none || off(other) < off(best))) best = other;
    }
    if (sheet.opposite[index(node)] != NodeId::none) skin += graph.area(node);
  }
  const bool even = std::abs(skin * sheet.thickness / 2 - volume) <= kVolumeSlack * volume;
  return even && skin >= kLeastSkin * area ? std::optional(std::move(sheet)) : std::nullopt;
}

}  // namespace swarf::graph
