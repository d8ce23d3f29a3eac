#include "authoring/explain/searches.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <utility>

#include "authoring/explain/naming.hpp"
#include "authoring/explain/remarks.hpp"
#include "authoring/explain/rivalry.hpp"
#include "output/report/describe.hpp"

namespace swarf::explanation {
namespace {

using dsl::Op;
using dsl::Value;
using dsl::Variable;
using infer::Match;
using infer::Scene;

/// How much an attempt has to do with the face in question.
enum Bearing : int { unrelated, beside, holding };

/// Gives features back to composite rules for as long as it lives.
class Release {
 public:
  /// The members of `match` and no others, or without members all features.
  explicit Release(Scene& scene, const Match* match = nullptr)
      : scene_(scene),
        absorbed_(scene.features.size()),
        // These were worked out from the features that were free.
        figures_(std::exchange(scene.surveys.figures, {})),
        arranged_(std::exchange(scene.surveys.features_arranged, 0)) {
    const bool some = match != nullptr && !match->members.empty();
    for (std::size_t i = 0; i < absorbed_.size(); ++i)
      absorbed_[i] = static_cast<char>(std::exchange(scene.features[i].absorbed, some));
    if (!some) return;
    for (const std::size_t member : match->members) scene.features[member].absorbed = false;
  }
  ~Release() {
    for (std::size_t i = 0; i < absorbed_.size(); ++i) scene_.features[i].absorbed = absorbed_[i] != 0;
    scene_.surveys.figures = std::move(figures_);
    scene_.surveys.features_arranged = arranged_;
  }
  Release(const Release&) = delete;
  Release& operator=(const Release&) = delete;

 private:
  Scene& scene_;
  std::vector<char> absorbed_;
  decltype(infer::Surveys::figures) figures_;
  std::size_t arranged_;
};

std::vector<Match> search(const infer::Knowledge& knowledge, Scene& scene, const dsl::Rule& rule,
                          Recorder& recorder) {
  infer::Machine machine(knowledge, scene);
  machine.observer = &recorder;
  return machine.search(rule);
}

/// Records one match again. Its face lines are given what they had, so it costs one attempt.
class Retracer : public Recorder {
 public:
  Retracer(Scene& scene, const Match& match) : Recorder(*match.rule, scene, nullptr), match_(match) {
    focus = [&code = match.rule->program->code](std::uint32_t at, std::span<const Value>) {
      return code[at].op == Op::accept ? holding : unrelated;
    };
  }

  [[nodiscard]] const Value* pinned(std::uint32_t slot) const override {
    const auto& variables = match_.rule->program->variables;
    for (std::size_t i = 0; i < variables.size(); ++i) {
      if (variables[i].slot == slot && names_faces(variables[i])) return &match_.values[i];
    }
    return nullptr;
  }

 private:
  const Match& match_;
};

/// The furthest attempt of a rule that did not match, with the line that it stopped at.
Progress blamed(const dsl::Rule& rule, Progress progress) {
  const dsl::Instruction& step = rule.program->code[progress.at];
  if (step.op != Op::each && step.op != Op::distinct) return progress;
  CheckedCondition line = failed_binding(rule, step.a, "nothing that fits");
  std::erase_if(progress.verdict.bindings,
                [&](const BoundFaces& bound) { return bound.name == line.values.front().expression; });
  progress.verdict.conditions.push_back(std::move(line));
  return progress;
}

bool is_tried(const Scene& scene, const dsl::Rule& rule) {
  return rule.subject == infer::types::feature || !scene.turning.purely_turned;
}

std::set<FaceNumber> faces_beside(const brep::Body& body, brep::FaceId face) {
  std::set<FaceNumber> numbers;
  for (const brep::Coedge coedge : body.coedges_of(face)) {
    if (const brep::FaceId other = body.beyond(coedge); other != brep::FaceId::none)
      numbers.insert(body[other].entity);
  }
  return numbers;
}

/// Ranks an attempt by whether the lines that it has bound claim the face, or one next to it.
Recorder::Focus focus_on(Scene& scene, const dsl::Rule& rule, brep::FaceId face) {
  return [&scene, &rule, number = (*scene.body)[face].entity, near = faces_beside(*scene.body, face)](
             std::uint32_t at, std::span<const Value> slots) {
    int bearing = unrelated;
    for (const Variable& variable : rule.program->variables) {
      if (variable.role != Variable::Role::claimed || !is_bound(*rule.program, variable, at)) continue;
      for (const FaceNumber own : faces_in(slots[variable.slot], variable.type, scene, nullptr))
        bearing = std::max<int>(bearing, own == number ? holding : near.contains(own) ? beside : unrelated);
    }
    return rule.program->code[at].op == Op::accept ? unrelated : bearing;
  };
}

/// Of the matches that claim the face, the one with the most faces and then the fewest virtual ones.
const Match* best_with(Scene& scene, const std::vector<Match>& matches, FaceNumber face) {
  const Match* best = nullptr;
  std::pair<std::size_t, std::int64_t> best_worth;
  for (const Match& match : matches) {
    const std::vector<FaceNumber> faces = claimed_faces(scene, match);
    const std::pair worth(faces.size(), -virtual_count(scene, match));
    if (!std::ranges::binary_search(faces, face) || (best != nullptr && worth <= best_worth)) continue;
    best = &match;
    best_worth = worth;
  }
  return best;
}

}  // namespace

Verdict outline_of(Scene& scene, const Match& match) {
  Verdict verdict = verdict_for(*match.rule);
  verdict.matched = true;
  const auto& variables = match.rule->program->variables;
  for (std::size_t i = 0; i < variables.size(); ++i) {
    if (names_faces(variables[i]))
      verdict.bindings.push_back(bound_faces(variables[i], match.values[i], scene, nullptr));
  }
  verdict.params = infer::parameters_of(match);
  verdict.repairs = repairs_of(scene, match);
  return verdict;
}

Verdict replay(const infer::Knowledge& knowledge, Scene& scene, const Match& match) {
  if (match.rule->slides && match.bundle)
    return try_bundle(knowledge, scene, *match.rule, *match.bundle, match.mirrored).progress.verdict;
  Retracer recorder(scene, match);
  const Release release(scene, only_remarks(*match.rule) ? nullptr : &match);
  search(knowledge, scene, *match.rule, recorder);
  Verdict verdict = outline_of(scene, match);
  verdict.conditions = recorder.furthest().verdict.conditions;
  return verdict;
}

Trial try_on_face(const infer::Knowledge& knowledge, Scene& scene, const dsl::Rule& rule, brep::FaceId face) {
  Trial trial{.progress = {.verdict = verdict_for(rule)}};
  if (!is_tried(scene, rule)) {
    trial.progress.verdict.reason = "the part is purely turned, so graph rules are not tried";
    return trial;
  }
  Recorder recorder(rule, scene, nullptr);
  recorder.focus = focus_on(scene, rule, face);
  const Release release(scene);
  const std::vector<Match> matches = search(knowledge, scene, rule, recorder);
  if (const Match* match = best_with(scene, matches, (*scene.body)[face].entity)) {
    trial.progress.verdict = replay(knowledge, scene, *match);
    trial.progress.verdict.reason = why_lost(scene, *match);
    trial.fits = trial.covers = true;
  } else if (recorder.bearing() == unrelated) {
    const auto first = std::ranges::find(rule.program->code, Op::each, &dsl::Instruction::op);
    trial.progress.verdict.reason = "its search never comes to this face";
    if (first != rule.program->code.end())
      trial.progress.verdict.reason +=
          fmt::format("; it starts from `{}`", failed_binding(rule, first->a, "").text);
  } else {
    trial.progress = blamed(rule, recorder.furthest());
    trial.covers = recorder.bearing() == holding;
    trial.fits = trial.covers && rule.program->code[trial.progress.at].op == Op::require;
    if (!trial.covers) trial.progress.verdict.reason = "no attempt takes this face; this one came next to it";
  }
  return trial;
}

std::vector<TraceStep> trace_search(const infer::Knowledge& knowledge, Scene& scene, const dsl::Rule& rule) {
  if (!is_tried(scene, rule)) return {};
  const std::string place = rule.subject == infer::types::face ? "graph" : "features";
  Recorder recorder(rule, scene, nullptr);
  const Release release(scene);
  std::vector<TraceStep> steps;
  std::set<std::vector<FaceNumber>> seen;
  for (const Match& match : search(knowledge, scene, rule, recorder)) {
    const std::vector<FaceNumber> faces = claimed_faces(scene, match);
    if (!seen.insert(faces).second) continue;
    Verdict verdict = outline_of(scene, match);
    verdict.reason = why_lost(scene, match);
    steps.push_back({.shape = place, .faces = faces, .verdict = std::move(verdict)});
  }
  if (!steps.empty()) return steps;
  const Verdict furthest = blamed(rule, recorder.furthest()).verdict;
  if (!furthest.bindings.empty())
    steps.push_back({.shape = place, .faces = claimed_by(furthest), .verdict = furthest});
  return steps;
}

}  // namespace swarf::explanation
