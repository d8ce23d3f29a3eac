#include "authoring/learn/specimen.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "machine/machine.hpp"
#include "match/recognize.hpp"
#include "step/reader.hpp"
#include "swarf/text.hpp"

namespace swarf::learn {
namespace {

using infer::Scene;

/// Where on a shape the chosen faces are.
struct Hits {
  std::vector<std::size_t> segments;
  std::vector<FaceNumber> missing;
};

Hits hits_on(const std::shared_ptr<Scene>& scene, std::size_t shape, const std::vector<FaceNumber>& chosen) {
  Hits hits{{}, chosen};
  for (std::size_t i = 0; i < scene->shape(shape).profile.size(); ++i) {
    const std::vector<FaceNumber> own = Specimen{scene, {shape, i, 1}}.numbers();
    if (std::ranges::find_first_of(own, chosen) != own.end()) hits.segments.push_back(i);
    for (const FaceNumber face : own) std::erase(hits.missing, face);
  }
  return hits;
}

Specimen run_of(const std::shared_ptr<Scene>& scene, std::size_t shape,
                const std::vector<std::size_t>& segments, const std::string& file) {
  const auto gap =
      std::ranges::adjacent_find(segments, [](std::size_t a, std::size_t b) { return b != a + 1; });
  if (gap == segments.end()) return {scene, {shape, segments.front(), segments.size()}};
  const std::vector<FaceNumber> between = Specimen{scene, {shape, *gap + 1, gap[1] - *gap - 1}}.numbers();
  throw Error(fmt::format("{}: the faces are not a run: {}", file,
                          between.empty() ? "the profile between them is cut away"
                                          : "they leave out " + listed(between) + " between them"));
}

void check_faces_exist(const Sample& sample) {
  std::vector<FaceNumber> missing = sample.faces;
  for (const brep::Body& body : sample.part.model().bodies) {
    for (const brep::Face& face : body.faces) std::erase(missing, face.entity);
  }
  if (!missing.empty())
    throw Error(fmt::format("{}: there is no face {}", sample.part.name(), missing.front()));
}

Specimen chosen_run(const Sample& sample) {
  check_faces_exist(sample);
  std::vector<FaceNumber> on_no_profile = sample.faces;
  for (const std::shared_ptr<Scene>& scene : scenes_of(sample.part, sample.options)) {
    for (std::size_t shape = 0; shape < scene->shape_count(); ++shape) {
      const Hits hits = hits_on(scene, shape, sample.faces);
      if (hits.missing.empty()) return run_of(scene, shape, hits.segments, sample.part.name());
      std::erase_if(on_no_profile,
                    [&](FaceNumber face) { return std::ranges::count(hits.missing, face) == 0; });
    }
  }
  throw Error(fmt::format("{}: the faces are not a run: {}", sample.part.name(),
                          on_no_profile.empty()
                              ? "they lie on different profiles"
                              : fmt::format("face {} is on no turned profile", on_no_profile.front())));
}

}  // namespace

std::size_t Specimen::first() const {
  return mirrored ? outline().segments.size() - bundle.first - bundle.count : bundle.first;
}

std::span<const infer::Stretch> Specimen::faces() const {
  return std::span(outline().segments).subspan(first(), bundle.count);
}

dsl::FaceMask Specimen::before() const { return outline().type_at(static_cast<std::ptrdiff_t>(first()) - 1); }

dsl::FaceMask Specimen::after() const {
  return outline().type_at(static_cast<std::ptrdiff_t>(first() + bundle.count));
}

std::vector<FaceNumber> Specimen::numbers() const {
  std::vector<FaceNumber> found;
  if (scene->body == nullptr) return found;
  for (const brep::FaceId face : scene->faces_of(bundle)) found.push_back((*scene->body)[face].entity);
  return found;
}

Specimen locate(const infer::Knowledge& knowledge, const Sample& sample) {
  if (!sample.faces.empty()) return chosen_run(sample);
  const std::vector<Specimen> runs = undefined_runs(knowledge, sample.part, sample.options);
  if (runs.size() == 1) return runs.front();
  if (runs.empty())
    throw Error(sample.part.name() + ": no run of its profiles is undefined; choose the faces");
  throw Error(fmt::format("{}: it has {} undefined runs; choose the faces of one: {}", sample.part.name(),
                          runs.size(), listed(runs)));
}

std::vector<Specimen> undefined_runs(const infer::Knowledge& knowledge, const Part& part,
                                     const Options& options) {
  std::vector<Specimen> runs;
  for (const std::shared_ptr<Scene>& scene : scenes_of(part, options)) {
    infer::recognize(knowledge, *scene);
    for (const infer::Bundle& bundle : scene->undefined) runs.push_back({scene, bundle});
  }
  return runs;
}

std::vector<std::shared_ptr<Scene>> scenes_of(const Part& part, const Options& options) {
  std::vector<std::shared_ptr<Scene>> scenes;
  for (const brep::Body& body : part.model().bodies)
    scenes.push_back(std::make_shared<Scene>(part, body, options));
  return scenes;
}

std::vector<bool> readings(const dsl::Rule& rule) {
  if (rule.reading == dsl::Reading::both_ways) return {false, true};
  return {rule.reading == dsl::Reading::mirrored};
}

std::optional<infer::Match> try_rule(const infer::Knowledge& knowledge, const dsl::Rule& rule,
                                     const Specimen& specimen) {
  return infer::Machine(knowledge, *specimen.scene).match(rule, specimen.bundle, specimen.mirrored);
}

std::vector<infer::Match> all_matches(const infer::Knowledge& knowledge, Scene& scene, std::size_t shape) {
  infer::Machine machine(knowledge, scene);
  infer::ProfileIndex::Search search;
  std::vector<infer::Match> matches;
  for (std::size_t first = 0; first < scene.shape(shape).profile.size(); ++first) {
    knowledge.profiles.look_up(scene.outline(shape, false), first, search);
    for (const infer::ProfileIndex::Candidate& each : search.candidates) {
      if (auto match =
              machine.match(*knowledge.ranking[each.rank], {shape, first, each.count}, each.mirrored))
        matches.push_back(std::move(*match));
    }
  }
  return matches;
}

std::vector<Specimen> places_of(const infer::Knowledge& knowledge, const dsl::Rule& rule,
                                const std::shared_ptr<Scene>& scene) {
  std::vector<Specimen> places;
  for (std::size_t shape = 0; shape < scene->shape_count(); ++shape) {
    for (const infer::Match& match : all_matches(knowledge, *scene, shape)) {
      if (match.rule == &rule && std::ranges::count(places, *match.bundle, &Specimen::bundle) == 0)
        places.push_back({scene, *match.bundle, match.mirrored});
    }
  }
  return places;
}

std::string type_words(dsl::FaceMask type, dsl::Side side) {
  std::string words = dsl::describe(type, side);
  const bool left = words.ends_with(" left");
  if (!left && !words.ends_with(" right")) return words;
  return words.substr(0, words.find(' ')) + (left == (side == dsl::Side::external) ? " falling" : " rising");
}

std::string shape_words(const Specimen& specimen) {
  std::vector<std::string> words;
  for (const infer::Stretch& face : specimen.faces())
    words.push_back(type_words(face.type, specimen.outline().side));
  return joined(words, ", ");
}

std::string side_word(const Specimen& specimen) {
  return specimen.outline().side == dsl::Side::external ? "external" : "internal";
}

std::string listed(const std::vector<FaceNumber>& faces) {
  std::string text;
  for (const FaceNumber face : faces) text += (text.empty() ? "" : ",") + std::to_string(face);
  return text;
}

std::string listed(const std::vector<Specimen>& runs) {
  std::string text;
  for (const Specimen& run : runs) text += (text.empty() ? "" : "; ") + listed(run.numbers());
  return text;
}

}  // namespace swarf::learn
