// Two groups have one shape if their faces pair off by type, by what they meet and how, and by how many of
// the others are parallel and square to them. None of that depends on size or pose.
#include "authoring/learn/milled_survey.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "brep/closure.hpp"
#include "swarf/text.hpp"

namespace swarf::learn {
namespace {

/// A larger group is several features that touch, and its rule would fill pages.
constexpr std::size_t kMostSurveyedFaces = 24;

std::string signature_of(const Patch& patch) {
  const graph::Graph& graph = patch.graph();
  std::vector<std::string> faces;
  for (const graph::NodeId node : patch.nodes) {
    std::vector<std::string> meetings;
    std::size_t parallel = 0, square = 0;
    for (const graph::NodeId other : patch.nodes) {
      parallel += graph::parallel(graph[node].direction, graph[other].direction) ? 1U : 0U;
      square += graph::square(graph[node].direction, graph[other].direction) ? 1U : 0U;
      if (const auto links = graph.links(node, other); !links.empty())
        meetings.push_back(
            fmt::format("{} {}", name_of(links.front().meeting.convexity), patch.type_of(other)));
    }
    std::ranges::sort(meetings);
    faces.push_back(
        fmt::format("{} {} {}: {}", patch.type_of(node), parallel, square, joined(meetings, ", ")));
  }
  std::ranges::sort(faces);
  return joined(faces, "; ");
}

/// "milled: 2 cylinder concave, 3 plane".
std::string census_of(const Patch& patch) {
  std::map<std::string, std::size_t> counts;
  for (const graph::NodeId node : patch.nodes)
    ++counts[patch.graph()[node].form == graph::Form::unknown ? "other" : patch.type_of(node)];
  std::vector<std::string> words;
  words.reserve(counts.size());
  for (const auto& [type, count] : counts) words.push_back(fmt::format("{} {}", count, type));
  return "milled: " + joined(words, ", ");
}

/// Gives the group the first draft that, with no other rule, gets just the sample's faces.
void propose(const Sample& sample, MilledGroup& group) {
  try {
    const RuleSources none{.standard = false, .limits = sample.options.limits};
    const std::optional<Patch> patch = locate_patch(Rules(none).knowledge(), sample);
    const Proposal proposal{"proposal", "Proposal", "On trial."};
    group.obstacle = "no one rule gets just these faces; learn from some of them";
    if (!patch) return;
    for (const GraphDraft& draft : own_drafts(*patch)) {
      const Rules rules = load_with(none, {"survey", rule_text(proposal, draft)});
      if (!holders_of(*patch, rules, sample).are_just(proposal.type)) continue;
      group.draft = draft;
      return;
    }
  } catch (const Error& error) {
    group.obstacle = printable(error.what());  // The group is still worth listing.
  }
}

}  // namespace

void MilledSurvey::add(const Part& part, const Patch& patch, const Options& options) {
  if (!brep::bounds_material(*patch.scene->body)) return;
  const bool large = patch.nodes.size() > kMostSurveyedFaces;
  MilledGroup& group = groups_[large ? census_of(patch) : signature_of(patch)];
  group.sightings.push_back({part.name(), patch.numbers()});
  if (group.sightings.size() > 1) return;
  group.shape = census_of(patch);
  group.obstacle = "so many faces are likely several features; learn from some of them";
  if (!large) propose({part, patch.numbers(), options}, group);
}

std::vector<MilledGroup> MilledSurvey::ranked() const {
  std::vector<MilledGroup> all;
  all.reserve(groups_.size());
  for (const auto& entry : groups_) all.push_back(entry.second);
  std::ranges::stable_sort(all, std::greater(),
                           [](const MilledGroup& group) { return group.sightings.size(); });
  return all;
}

}  // namespace swarf::learn
