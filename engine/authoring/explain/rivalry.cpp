#include "authoring/explain/rivalry.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "authoring/explain/naming.hpp"
#include "authoring/explain/remarks.hpp"
#include "match/interactions.hpp"
#include "swarf/text.hpp"

namespace swarf::explanation {
namespace {

using infer::Match;
using infer::Scene;

std::vector<FaceNumber> numbers_of(const Scene& scene, std::span<const graph::FaceId> own) {
  std::vector<FaceNumber> numbers(own.size());
  std::ranges::transform(own, numbers.begin(), [&](brep::FaceId face) { return (*scene.body)[face].entity; });
  std::ranges::sort(numbers);
  return numbers;
}

std::string feature_text(const Scene& scene, const Match& feature) {
  return fmt::format("`{}` on {}", feature.rule->type, faces_text(numbers_of(scene, feature.faces)));
}

std::vector<std::string> reading_text(const Scene& scene, const infer::Reading& reading) {
  std::vector<std::string> features(reading.features.size());
  std::ranges::transform(reading.features, features.begin(),
                         [&](const Match& each) { return feature_text(scene, each); });
  return features;
}

std::string advantage(const infer::Merit& best, const infer::Merit& next) {
  if (best.faces != next.faces)
    return fmt::format("it names more faces, {} against {}", best.faces, next.faces);
  if (best.strength != next.strength) return "its rules are stronger";
  // Sense is a sum. What the better reading is ahead in is what decided it.
  if (best.virtual_faces > next.virtual_faces)
    return fmt::format("it needs fewer virtual faces, {} against {}", -best.virtual_faces,
                       -next.virtual_faces);
  if (best.features > next.features)
    return fmt::format("it has fewer features, {} against {}", -best.features, -next.features);
  if (best.sense != next.sense) return "its names are more specific, or its tools come more squarely";
  if (best.corners != next.corners) return "it leaves fewer sharp corners for a tool to clear";
  if (best.generality != next.generality) return "its rules refine those of the other";
  if (best.rank != next.rank) return "its rules stand earlier";
  if (best.depth != next.depth) return "its tools reach less deep";
  return best.section != next.section ? "its cuts are smaller"
                                      : "the two are equally good, and it was found first";
}

/// What decides between two matches of as many faces.
std::string tie_break(Scene& scene, const Match& loser, const Match& winner) {
  const dsl::Rule &own = *loser.rule, &other = *winner.rule;
  if (other.pack->tier > own.pack->tier) return "yours beat installed rules, and those beat standard ones";
  if (other.pack->tier == own.pack->tier && other.priority > own.priority)
    return fmt::format("its priority is higher, {} against {}", other.priority, own.priority);
  if (virtual_count(scene, winner) < virtual_count(scene, loser)) return "it needs fewer virtual faces";
  if (other.pack->tier == own.pack->tier && &other < &own) return "its rule stands earlier";
  return "the reading with it is the better as a whole";
}

std::string why_better(Scene& scene, const Match& loser, const std::vector<const Match*>& winners) {
  const std::size_t own = claimed_faces(scene, loser).size();
  std::set<brep::FaceId> named;
  for (const Match* winner : winners) named.insert(winner->faces.begin(), winner->faces.end());
  if (named.size() > own) return fmt::format("that names more faces, {} against {}", named.size(), own);
  const Match& winner = *winners.front();
  if (winner.bundle)
    return "a graph rule takes a shape of revolution only whole, and only if it is stronger or names more";
  return tie_break(scene, loser, winner);
}

void add_repairs(Scene& scene, const graph::Cut& cut, std::vector<std::string>& repairs) {
  const graph::Graph& graph = scene.faces().graph;
  std::map<graph::NodeId, std::vector<graph::FaceId>> sheets;
  for (const graph::Piece& piece : cut.pieces) {
    sheets[graph.sheet(graph.node_of(piece.face)).front()].push_back(piece.face);
    if (!piece.whole)
      repairs.push_back(fmt::format("face {} reaches beyond this cut", graph.body[piece.face].entity));
  }
  for (const auto& entry : sheets) {
    const std::vector<graph::FaceId>& faces = entry.second;
    const auto apart = [&](graph::FaceId face) {
      return graph.node_of(face) != graph.node_of(faces.front());
    };
    if (std::ranges::any_of(faces, apart))
      repairs.push_back(faces_text(numbers_of(scene, faces)) + " are rejoined as one");
  }
  const auto walls =
      std::ranges::count_if(cut.chain.walls, [&](graph::NodeId wall) { return graph.is_virtual(wall); });
  if (walls > 0)
    repairs.push_back(fmt::format("{} of its walls {} virtual", walls, walls == 1 ? "is" : "are"));
  if (cut.chain.base != graph::NodeId::none && graph.is_virtual(cut.chain.base))
    repairs.emplace_back("its floor is virtual");
}

}  // namespace

std::vector<FaceNumber> claimed_faces(Scene& scene, const Match& match) {
  std::set<FaceNumber> faces;
  const auto& variables = match.rule->program->variables;
  for (std::size_t i = 0; i < variables.size(); ++i) {
    if (variables[i].role != dsl::Variable::Role::claimed) continue;
    std::ranges::copy(faces_in(match.values[i], variables[i].type, scene, nullptr),
                      std::inserter(faces, faces.end()));
  }
  for (const graph::Cut* cut : cuts_of(match, scene.faces())) {
    for (const graph::Piece& piece : cut->pieces) {
      if (piece.base) faces.insert((*scene.body)[piece.face].entity);
    }
  }
  return {faces.begin(), faces.end()};
}

std::int64_t virtual_count(Scene& scene, const Match& match) {
  std::size_t count = 0;
  for (const graph::Cut* cut : cuts_of(match, scene.faces())) count += cut->virtual_count;
  return static_cast<std::int64_t>(count);
}

std::vector<std::string> repairs_of(Scene& scene, const Match& match) {
  std::vector<std::string> repairs;
  for (const graph::Cut* cut : cuts_of(match, scene.faces())) add_repairs(scene, *cut, repairs);
  return repairs;
}

std::string why_lost(Scene& scene, const Match& match) {
  if (only_remarks(*match.rule)) return {};
  const std::vector<FaceNumber> own = claimed_faces(scene, match);
  const bool composite = match.rule->subject == infer::types::feature;
  std::vector<const Match*> winners;
  std::vector<std::string> names;
  for (const Match& feature : scene.features) {
    if (composite == feature.members.empty()) continue;
    const std::vector<FaceNumber> faces = numbers_of(scene, feature.faces);
    if (feature.rule == match.rule && faces == own) return {};
    if (std::ranges::find_first_of(faces, own) == faces.end()) continue;
    winners.push_back(&feature);
    names.push_back(feature_text(scene, feature));
  }
  if (winners.empty()) return "a graph rule cannot take only part of a shape of revolution";
  return fmt::format("{} {} the faces; {}", joined(names, " and "), names.size() == 1 ? "gets" : "get",
                     why_better(scene, match, winners));
}

std::optional<Choice> choice_at(const Scene& scene, brep::FaceId face) {
  const auto holds = [face](const Match& feature) { return std::ranges::count(feature.faces, face) > 0; };
  for (const infer::Interaction& interaction : scene.interactions) {
    const std::vector<infer::Reading>& readings = interaction.readings;
    if (std::ranges::none_of(readings.front().features, holds)) continue;
    Choice choice{.chosen = reading_text(scene, readings.front()), .cut_short = interaction.cut_short};
    if (readings.size() > 1) {
      choice.next_best = reading_text(scene, readings[1]);
      choice.reason = advantage(readings[0].merit, readings[1].merit);
    }
    return choice;
  }
  return std::nullopt;
}

}  // namespace swarf::explanation
