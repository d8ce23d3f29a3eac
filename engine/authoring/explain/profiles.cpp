#include "authoring/explain/profiles.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "authoring/explain/naming.hpp"
#include "output/report/describe.hpp"

namespace swarf::explanation {
namespace {

using dsl::Op;
using dsl::syntax::Quantity;
using infer::Bundle;
using infer::Scene;

/// How many segments a repeated face is tried on, since the bundles around a segment grow with its square.
constexpr std::size_t longest_repeat = 24;

/// The least and the most segments that a rule claims.
std::pair<std::size_t, std::size_t> bundle_sizes(const dsl::Rule& rule) {
  std::size_t least = 0, most = 0;
  for (const dsl::Instruction& step : rule.program->code) {
    if (step.op != Op::take) continue;
    const auto quantity = static_cast<Quantity>(step.c);
    least += quantity == Quantity::one || quantity == Quantity::repeated ? 1 : 0;
    most += quantity == Quantity::one || quantity == Quantity::optional ? 1 : longest_repeat;
  }
  return {least, most};
}

/// The segments that an attempt had taken when it stopped.
std::size_t taken_count(const dsl::Rule& rule, const Progress& progress) {
  std::size_t count = 0;
  for (const dsl::Instruction& step : std::span(rule.program->code).first(progress.at)) {
    if (step.op == Op::take) count += infer::count_of(progress.slots[step.a]);
  }
  return count;
}

/// Adds to the verdict the face line at which the attempt stopped, with what it met there.
void blame_face_line(const dsl::Rule& rule, Scene& scene, const infer::Outline& outline, Trial& trial) {
  const dsl::Instruction& step = rule.program->code[trial.progress.at];
  const Bundle& bundle = trial.bundle;
  const std::size_t size = outline.segments.size();
  const std::size_t first = outline.mirrored ? size - bundle.first - bundle.count : bundle.first;
  std::size_t position = first + taken_count(rule, trial.progress);
  if (step.op == Op::guide) position = step.c == 0 ? first - 1 : first + bundle.count;
  const std::string met =
      position >= size ? "none (the shape ends)"
                       : value_text(value_of({0, position, 1}), infer::types::segment, scene, &outline);
  if (step.op == Op::finish) {
    trial.progress.verdict.reason = "its face lines end before " + met;
  } else {
    trial.progress.verdict.conditions.push_back(failed_binding(rule, step.a, met));
  }
}

bool holds(const Bundle& bundle, std::size_t shape, std::size_t position) {
  return bundle.shape == shape && bundle.first <= position && position < bundle.first + bundle.count;
}

bool reached(const dsl::Rule& rule, const Trial& trial, const Bundle& segment) {
  Bundle taken = trial.bundle;
  taken.count = taken_count(rule, trial.progress);
  if (trial.progress.verdict.mirrored) taken.first += trial.bundle.count - taken.count;
  return holds(taken, segment.shape, segment.first);
}

/// Retraces the choice that `slide` made where the bundle starts.
std::string why_beaten(const Scene& scene, const dsl::Rule& rule, const Bundle& bundle) {
  const auto winner = std::ranges::find_if(scene.features, [&](const infer::Match& match) {
    return match.bundle && holds(*match.bundle, bundle.shape, bundle.first);
  });
  if (winner == scene.features.end()) return "the feature was withdrawn by a later rule";
  const dsl::Rule& other = *winner->rule;
  if (winner->bundle->first < bundle.first)
    return fmt::format("`{}` starts nearer the front, and has taken its first face", other.type);
  if (winner->bundle->count > bundle.count) return fmt::format("`{}` claims a longer bundle", other.type);
  if (other.pack->tier != rule.pack->tier) {
    return fmt::format("`{}` is {} rule", other.type,
                       other.pack->tier == dsl::Tier::user ? "a user's" : "an installed");
  }
  if (other.priority != rule.priority) {
    return fmt::format("`{}` has the higher priority, {} against {}", other.type, other.priority,
                       rule.priority);
  }
  return fmt::format("`{}` was loaded first", other.type);
}

/// Every bundle around the segment that the rule might claim, and those that the shape's ends cut short.
std::vector<Bundle> bundles_around(const Scene& scene, const dsl::Rule& rule, const Bundle& segment) {
  const std::size_t size = scene.shape(segment.shape).profile.size();
  const auto [least, most] = bundle_sizes(rule);
  std::vector<Bundle> bundles;
  for (std::size_t first = segment.first + 1 - std::min(most, segment.first + 1); first <= segment.first;
       ++first) {
    for (std::size_t count = std::min(most, size - first); first + count > segment.first; --count) {
      if (count >= least || first == 0 || first + count == size)
        bundles.push_back({segment.shape, first, count});
    }
  }
  return bundles;
}

/// Whether the attempt stopped only because the bundle was of the wrong length for it.
bool misfit(const dsl::Rule& rule, const Scene& scene, const Trial& trial) {
  const dsl::Instruction& step = rule.program->code[trial.progress.at];
  const Bundle& bundle = trial.bundle;
  const bool whole = taken_count(rule, trial.progress) == bundle.count;
  const bool at_end = trial.progress.verdict.mirrored
                          ? bundle.first == 0
                          : bundle.first + bundle.count == scene.shape(bundle.shape).profile.size();
  return step.op == Op::finish || (step.op == Op::take && whole && !at_end);
}

}  // namespace

std::optional<Bundle> segment_of(const Scene& scene, brep::FaceId face) {
  for (std::size_t shape = 0; shape < scene.shape_count(); ++shape) {
    const auto& profile = scene.shape(shape).profile;
    for (std::size_t i = 0; i < profile.size(); ++i) {
      if (std::ranges::count(profile[i].faces, face) > 0) return Bundle{shape, i, 1};
    }
  }
  return std::nullopt;
}

Trial try_bundle(const infer::Knowledge& knowledge, Scene& scene, const dsl::Rule& rule, const Bundle& bundle,
                 bool mirrored) {
  const infer::Outline& outline = scene.outline(bundle.shape, mirrored);
  Recorder recorder(rule, scene, &outline);
  infer::Machine machine(knowledge, scene);
  machine.observer = &recorder;
  const std::optional<infer::Match> match = machine.match(rule, bundle, mirrored);
  Trial trial{bundle, recorder.furthest()};
  const Op stop = rule.program->code[trial.progress.at].op;
  trial.fits = stop != Op::guide && stop != Op::take && stop != Op::finish;
  trial.progress.verdict.mirrored = mirrored;
  if (match) trial.progress.verdict.params = infer::parameters_of(*match);
  if (!trial.fits) blame_face_line(rule, scene, outline, trial);
  return trial;
}

Trial try_around(const infer::Knowledge& knowledge, Scene& scene, const dsl::Rule& rule,
                 const Bundle& segment) {
  const dsl::Side side = scene.outline(segment.shape, false).side;
  Trial best{.progress = {.verdict = verdict_for(rule)}};
  if (std::ranges::count(rule.sides, side) == 0) {
    best.progress.verdict.reason =
        fmt::format("the face is on an {} shape, and the rule's `on` line leaves that out",
                    side == dsl::Side::external ? "external" : "internal");
    return best;
  }
  best.progress.verdict.reason = "no bundle around the face has the length that the rule needs";
  for (const Bundle& bundle : bundles_around(scene, rule, segment)) {
    for (const bool mirrored : {false, true}) {
      if (rule.reading == (mirrored ? dsl::Reading::as_written : dsl::Reading::mirrored)) continue;
      Trial trial = try_bundle(knowledge, scene, rule, bundle, mirrored);
      trial.covers = reached(rule, trial, segment);
      if (misfit(rule, scene, trial)) continue;
      const bool starts_here = bundle.first == segment.first && best.bundle.first != segment.first;
      if (best.bundle.count == 0 || trial.nearness() > best.nearness() ||
          (trial.nearness() == best.nearness() && starts_here))
        best = std::move(trial);
    }
  }
  if (best.progress.verdict.matched) best.progress.verdict.reason = why_beaten(scene, rule, best.bundle);
  return best;
}

}  // namespace swarf::explanation
