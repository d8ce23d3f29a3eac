#include "authoring/learn/patch.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "authoring/explain/locate.hpp"
#include "authoring/explain/profiles.hpp"
#include "match/recognize.hpp"
#include "output/report/describe.hpp"
#include "swarf/text.hpp"

namespace swarf::learn {
namespace {

using graph::NodeId;

/// The one group of undefined faces; none if a run of a profile is undefined too, or nothing is.
std::vector<FaceNumber> lone_group(const infer::Knowledge& knowledge, const Sample& sample) {
  std::vector<Patch> groups;
  for (const auto& scene : scenes_of(sample.part, sample.options)) {
    infer::recognize(knowledge, *scene);
    Unknowns unknowns = unknowns_of(scene);
    if (!unknowns.runs.empty()) return {};
    std::ranges::move(unknowns.patches, std::back_inserter(groups));
  }
  if (groups.size() <= 1) return groups.empty() ? std::vector<FaceNumber>() : groups.front().numbers();
  std::vector<std::string> lists(groups.size());
  std::ranges::transform(groups, lists.begin(), [](const Patch& group) { return listed(group.numbers()); });
  throw Error(fmt::format("{}: it has {} undefined groups; choose the faces of one: {}", sample.part.name(),
                          groups.size(), joined(lists, "; ")));
}

/// Those of the patch's nodes that can be reached from its floor, or whatever else most of them meet.
std::vector<NodeId> in_search_order(const Patch& patch) {
  const graph::Graph& graph = patch.graph();
  const auto weight = [&](NodeId node) {
    const auto inner =
        std::ranges::count_if(graph.links(node), [&](const auto& to) { return patch.has(to.node); });
    return std::tuple(graph[node].form == graph::Form::plane, inner, graph.area(node));
  };
  std::vector<NodeId> order = {std::ranges::max(patch.nodes, {}, weight)};
  for (std::size_t i = 0; i < order.size(); ++i) {
    for (const graph::Link& link : graph.links(order[i])) {
      if (patch.has(link.node) && std::ranges::count(order, link.node) == 0) order.push_back(link.node);
    }
  }
  return order;
}

void check_claimable(const Patch& patch, const std::string& file) {
  for (const NodeId node : patch.nodes) {
    const char* fault =
        !patch.scene->faces().claimable(node) ? "is on the turned outside, which stays one profile"
        : patch.graph()[node].form == graph::Form::unknown ? "has a surface that rules cannot name"
                                                           : nullptr;
    if (fault != nullptr)
      throw Error(fmt::format("{}: face {} {}", file, Patch{patch.scene, {node}}.numbers().front(), fault));
  }
}

/// Adds the other faces of each closed cut that has one of the patch's as a wall, if all are `loose`.
void close_with(const std::set<NodeId>& loose, Patch& patch) {
  for (const graph::Cut* cut : patch.scene->faces().catalogue().all()) {
    std::vector<NodeId> own = cut->chain.walls;
    if (!cut->chain.closed || std::ranges::find_first_of(own, patch.nodes) == own.end()) continue;
    if (cut->chain.footing == graph::Footing::on) own.push_back(cut->chain.base);
    if (std::ranges::all_of(own, [&](NodeId node) { return loose.contains(node); }))
      patch.nodes.insert(patch.nodes.end(), own.begin(), own.end());
  }
}

Patch gathered(const Sample& sample, const std::vector<FaceNumber>& chosen) {
  const brep::Body& body = *explanation::locate(sample.part, chosen.front()).body;
  Patch patch{std::make_shared<infer::Scene>(sample.part, body, sample.options)};
  for (const FaceNumber number : chosen) {
    const explanation::Location place = explanation::locate(sample.part, number);
    if (place.body != &body)
      throw Error(fmt::format("{}: faces {} and {} are on different bodies", sample.part.name(),
                              chosen.front(), number));
    if (const NodeId node = patch.graph().node_of(place.face); !patch.has(node)) patch.nodes.push_back(node);
  }
  std::ranges::sort(patch.nodes);
  return patch;
}

Patch ordered(Patch patch, const std::string& file) {
  std::vector<NodeId> order = in_search_order(patch);
  check_claimable(patch, file);
  for (const NodeId node : patch.nodes) {
    if (std::ranges::count(order, node) > 0) continue;
    order.push_back(node);
    if (patch.stray == NodeId::none) patch.stray = node;
  }
  patch.nodes = std::move(order);
  return patch;
}

}  // namespace

bool Patch::has(NodeId node) const { return std::ranges::count(nodes, node) > 0; }

std::vector<brep::FaceId> Patch::faces() const {
  std::vector<brep::FaceId> all;
  for (const NodeId node : nodes) std::ranges::copy(graph().faces(node), std::back_inserter(all));
  std::ranges::sort(all);
  return all;
}

std::vector<FaceNumber> Patch::numbers() const {
  std::vector<FaceNumber> all;
  for (const brep::FaceId face : faces()) all.push_back((*scene->body)[face].entity);
  return all;
}

std::string Patch::type_of(NodeId node) const {
  return dsl::describe(scene->faces().type(node), dsl::Side::graph);
}

Unknowns unknowns_of(const std::shared_ptr<infer::Scene>& scene) {
  Unknowns unknowns;
  for (const infer::Bundle& bundle : scene->undefined) unknowns.runs.push_back({scene, bundle});
  if (scene->turning.purely_turned) return unknowns;
  const graph::Graph& graph = scene->faces().graph;
  std::map<FaceNumber, NodeId> nodes;
  for (std::uint32_t i = 0; i < scene->body->faces.size(); ++i)
    nodes[scene->body->faces[i].entity] = graph.node_of(brep::FaceId{i});
  std::set<NodeId> loose;
  std::vector<Patch> groups;
  for (const Undefined& group : infer::describe_body(*scene).undefined) {
    Patch patch{scene};
    for (const FaceNumber face : group.faces) patch.nodes.push_back(nodes.at(face));
    loose.insert(patch.nodes.begin(), patch.nodes.end());
    if (!group.run && !patch.nodes.empty()) groups.push_back(std::move(patch));
  }
  for (Patch& patch : groups) {
    if (!unknowns.runs.empty()) close_with(loose, patch);
    std::erase_if(unknowns.patches, [&](const Patch& earlier) {
      if (std::ranges::find_first_of(earlier.nodes, patch.nodes) == earlier.nodes.end()) return false;
      patch.nodes.insert(patch.nodes.end(), earlier.nodes.begin(), earlier.nodes.end());
      return true;
    });
    std::ranges::sort(patch.nodes);
    patch.nodes.erase(std::unique(patch.nodes.begin(), patch.nodes.end()), patch.nodes.end());
    unknowns.patches.push_back(std::move(patch));
  }
  for (const Patch& patch : unknowns.patches) {
    std::erase_if(unknowns.runs, [&](const Specimen& run) {
      const auto faces = scene->faces_of(run.bundle);
      return !faces.empty() &&
             std::ranges::all_of(faces, [&](brep::FaceId face) { return patch.has(graph.node_of(face)); });
    });
  }
  return unknowns;
}

std::optional<Patch> locate_patch(const infer::Knowledge& knowledge, const Sample& sample) {
  const std::vector<FaceNumber> chosen = sample.faces.empty() ? lone_group(knowledge, sample) : sample.faces;
  if (chosen.empty()) return std::nullopt;
  Patch patch = gathered(sample, chosen);
  const bool on_profiles = std::ranges::all_of(chosen, [&](FaceNumber number) {
    return explanation::segment_of(*patch.scene, explanation::locate(sample.part, number).face).has_value();
  });
  if (on_profiles) return std::nullopt;
  return ordered(std::move(patch), sample.part.name());
}

Patch patch_of(const Sample& sample) { return gathered(sample, sample.faces); }

std::string closing_conditions(const Patch& patch, std::string_view own) {
  std::set<NodeId> all, concave, tangent;
  bool hollow = false, stock = false;
  for (const NodeId node : patch.nodes) {
    stock = stock || patch.scene->faces().is_stock(node);
    for (const graph::Link& link : patch.graph().links(node)) {
      hollow = hollow || is_hollow(link.meeting.convexity);
      if (patch.has(link.node)) continue;
      all.insert(link.node);
      if (link.meeting.convexity == graph::Convexity::concave) concave.insert(link.node);
      if (is_smooth(link.meeting.convexity)) tangent.insert(link.node);
    }
  }
  std::string lines =
      fmt::format("where count(concave_neighbours({0})) = {1} and count(tangent_neighbours({0})) = {2}\n",
                  own, concave.size(), tangent.size());
  if (hollow) return lines;
  // Without an inside corner, little else tells the faces from any others.
  lines += fmt::format("where count(neighbours({})) = {}\n", own, all.size());
  const graph::Node& first = patch.graph()[patch.nodes.front()];
  if (first.form == graph::Form::plane && !patch.scene->faces().blank.aligned(first.direction))
    lines += fmt::format("where any(f in {}: f is plane and not along_blank(f.normal))\n", own);
  return stock ? lines : lines + fmt::format("where not any(f in {}: stock(f))\n", own);
}

}  // namespace swarf::learn
