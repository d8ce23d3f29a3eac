#include "authoring/learn/graph_revision.hpp"

#include <algorithm>

#include "authoring/learn/lesson.hpp"
#include "dsl/parser.hpp"
#include "match/recognize.hpp"

namespace swarf::learn {

std::optional<double> Place::number(std::string_view name) const {
  const auto found = std::ranges::find(parameters, name, &Parameter::name);
  const double* value = found == parameters.end() ? nullptr : std::get_if<double>(&found->value);
  return value != nullptr ? std::optional(*value) : std::nullopt;
}

std::vector<Place> places_on(const Revision& revision, const Part& part, const Options& options,
                             Matches which) {
  std::vector<Place> places;
  for (const auto& scene : scenes_of(part, options)) {
    const auto add = [&](const infer::Match& match, std::span<const brep::FaceId> faces) {
      Place& place = places.emplace_back(Place{{}, named_parameters(match)});
      for (const brep::FaceId face : faces) place.faces.push_back((*scene->body)[face].entity);
      std::ranges::sort(place.faces);
    };
    if (which == Matches::kept) {
      infer::recognize(revision.knowledge(), *scene);
      for (const infer::Match& match : scene->features) {
        if (match.rule == &revision.rule()) add(match, match.faces);
      }
      continue;
    }
    infer::Machine machine(revision.knowledge(), *scene);
    const infer::Candidates candidates = infer::find_matches(revision.knowledge(), machine, *scene);
    for (std::size_t i = 0; i < candidates.matches.size(); ++i) {
      if (candidates.matches[i].rule != &revision.rule()) continue;
      Patch claimed{scene};
      for (const infer::Claim claim : candidates.bids[i].claims)
        claimed.nodes.push_back(graph::NodeId{claim.face});
      add(candidates.matches[i], claimed.faces());
    }
  }
  return places;
}

const dsl::syntax::Example* count_example(const Revision& revision, const Part& part) {
  const std::string path = path_from(revision.file().name, part.name());
  for (const dsl::syntax::Example& example : revision.rule().syntax->examples) {
    if (example.file && dsl::quoted(example.file->text) == path && example.gives.size() == 1 &&
        example.gives.front().name.text == "found")
      return &example;
  }
  return nullptr;
}

Lesson conclude_graph(const Revision& before, const Revision& after, std::vector<FaceNumber> faces,
                      std::vector<std::string> notes) {
  const Revision last = after.formatted();
  check_examples(before.rules(), last, notes);
  return {std::string(last.rule().type),
          std::string(last.rule().name),
          last.editor().whole(),
          last.file().text,
          std::move(faces),
          {},
          std::move(notes)};
}

}  // namespace swarf::learn
