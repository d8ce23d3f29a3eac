#include "match/composite_rules.hpp"

#include <algorithm>
#include <set>

namespace swarf::infer {
namespace {

template <class T>
void drop_repeats(std::vector<T>& items) {
  std::ranges::sort(items);
  items.erase(std::unique(items.begin(), items.end()), items.end());
}

void gather_members(Match& match, Scene& scene) {
  const auto& variables = match.rule->program->variables;
  for (std::size_t i = 0; i < variables.size(); ++i) {
    if (variables[i].role != dsl::Variable::Role::claimed) continue;
    for (const dsl::Value& member :
         variables[i].type.depth > 0 ? match.values[i].list() : std::span(&match.values[i], 1)) {
      match.members.push_back(member.index());
    }
  }
  drop_repeats(match.members);
  std::vector<brep::FaceId> faces;
  for (const std::size_t member : match.members)
    std::ranges::copy(scene.features[member].faces, std::back_inserter(faces));
  drop_repeats(faces);
  match.faces = scene.kept_faces.copy(faces);
}

bool is_new(const Match& match, const Scene& scene) {
  const auto taken = [&](std::size_t member) { return scene.features[member].absorbed; };
  const auto repeats = [&](std::size_t other) {
    return scene.features[other].rule == match.rule &&
           std::ranges::equal(scene.features[other].faces, match.faces);
  };
  return !match.faces.empty() && std::ranges::none_of(match.members, taken) &&
         std::ranges::none_of(scene.features_on(match.faces.front()), repeats);
}

}  // namespace

void derive_features(const Knowledge& knowledge, Machine& machine, Scene& scene) {
  for (std::size_t known = 0; known < scene.features.size();) {
    known = scene.features.size();
    std::vector<Match> matches;
    for (const dsl::Rule* rule : knowledge.composite_rules) {
      for (Match& match : machine.search(*rule))
        gather_members(matches.emplace_back(std::move(match)), scene);
    }
    std::ranges::stable_sort(matches, std::greater(), [](const Match& match) { return match.faces.size(); });
    for (Match& match : matches) {
      if (!is_new(match, scene)) continue;
      for (const std::size_t member : match.members) scene.features[member].absorbed = true;
      scene.features.push_back(std::move(match));
    }
  }
}

std::vector<Match> derive_findings(const Knowledge& knowledge, Machine& machine, Scene& scene) {
  for (Match& feature : scene.features) feature.absorbed = false;
  std::vector<Match> raised;
  for (const dsl::Rule* check : knowledge.checks) {
    std::set<std::vector<brep::FaceId>> seen;
    for (Match& match : machine.search(*check)) {
      gather_members(match, scene);
      if (!match.members.empty() && seen.emplace(match.faces.begin(), match.faces.end()).second)
        raised.push_back(std::move(match));
    }
  }
  for (const Match& feature : scene.features) {
    for (const std::size_t member : feature.members) scene.features[member].absorbed = true;
  }
  return raised;
}

}  // namespace swarf::infer
