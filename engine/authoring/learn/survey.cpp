// Groups undefined runs by the rule that each would teach, without its guides: its side, face types and
// relations. A run is read from whichever end gives the lesser text, so that mirror images meet.
#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "authoring/learn/drawing.hpp"
#include "authoring/learn/milled_survey.hpp"
#include "authoring/learn/proposal.hpp"
#include "dsl/parser.hpp"
#include "match/recognize.hpp"
#include "swarf/text.hpp"
#include "swarf/tools.hpp"

namespace swarf {
namespace {

using learn::Specimen;

struct Group {
  Specimen specimen;  ///< The first seen.
  learn::Proposal proposal;
  std::vector<Sighting> sightings;
};

std::string key_of(const Specimen& specimen) {
  return learn::side_word(specimen) + ": " + learn::shape_words(specimen) + ": " +
         joined(learn::conditions_of(specimen), ", ");
}

/// A copy that does not need its part.
Specimen detached(Specimen specimen) {
  const auto scene = std::make_shared<infer::Scene>(specimen.scene->shape(specimen.bundle.shape));
  scene->tolerance = specimen.scene->tolerance;
  specimen.scene = scene;
  specimen.bundle.shape = 0;
  return specimen;
}

/// The proposal's example among the loaded rules; empty if none passes.
std::string example_for(const Group& group, const infer::Knowledge& loaded) {
  dsl::Diagnostics faults;
  const auto source =
      std::make_shared<const dsl::Source>(dsl::Source{"survey", group.proposal.text(group.specimen)});
  std::vector<dsl::Pack> packs = loaded.book->packs;
  packs.push_back({.files = {std::make_shared<const dsl::syntax::File>(dsl::parse(source, faults))}});
  const infer::Knowledge knowledge(loaded.fact_table, dsl::compile(std::move(packs), loaded.facts, faults));
  if (dsl::has_errors(faults)) return {};
  try {
    std::string failure;
    return learn::passing_example(knowledge, knowledge.book->rules.back(), group.specimen, failure)
        .value_or("");
  } catch (const Error&) {
    return {};  // A run that cannot be drawn is still worth listing.
  }
}

}  // namespace

struct Survey::State {
  Rules rules;
  Options options;
  std::map<std::string, Group> groups;
  learn::MilledSurvey milled;
};

Survey::Survey(Rules rules, const Options& options)
    : state_(std::make_unique<State>(State{std::move(rules), options})) {}

Survey::~Survey() = default;

void Survey::add(const Part& part) {
  std::vector<Specimen> runs;
  for (const auto& scene : learn::scenes_of(part, state_->options)) {
    infer::recognize(state_->rules.knowledge(), *scene);
    const learn::Unknowns unknowns = learn::unknowns_of(scene);
    runs.insert(runs.end(), unknowns.runs.begin(), unknowns.runs.end());
    for (const learn::Patch& patch : unknowns.patches) state_->milled.add(part, patch, state_->options);
  }
  for (const Specimen& run : runs) {
    const std::string forwards = key_of(run);
    const std::string backwards = key_of(run.read(true));
    const Specimen specimen = run.read(backwards < forwards);
    Group& group = state_->groups[std::min(forwards, backwards)];
    if (group.sightings.empty()) group.specimen = detached(specimen);
    group.proposal.add_guides(specimen);
    group.sightings.push_back({part.name(), run.numbers()});
  }
}

std::vector<SurveyGroup> Survey::groups() const {
  std::vector<Group> ranked;
  ranked.reserve(state_->groups.size());
  for (const auto& entry : state_->groups) ranked.push_back(entry.second);
  std::ranges::stable_sort(ranked, std::greater(), [](const Group& group) { return group.sightings.size(); });
  const std::vector<learn::MilledGroup> milled = state_->milled.ranked();
  auto next = milled.begin();
  std::vector<SurveyGroup> result;
  const auto christen = [&](learn::Proposal& proposal, const std::vector<Sighting>& sightings) {
    proposal.type = fmt::format("unknown_shape_{}", result.size() + 1);
    proposal.name = fmt::format("Unknown shape {}", result.size() + 1);
    proposal.origin =
        fmt::format("Seen {}, first in {}.", counted(sightings.size(), "time"), sightings.front().file);
  };
  const auto add_milled_above = [&](std::size_t sightings) {
    for (; next != milled.end() && next->sightings.size() > sightings; ++next) {
      learn::Proposal proposal;
      christen(proposal, next->sightings);
      result.push_back(
          {next->shape, next->sightings,
           next->draft ? rule_text(proposal, *next->draft) : "// No rule: " + next->obstacle + ".\n"});
    }
  };
  for (Group& group : ranked) {
    add_milled_above(group.sightings.size());
    christen(group.proposal, group.sightings);
    const std::string rule =
        group.proposal.text(group.specimen, example_for(group, state_->rules.knowledge()));
    result.push_back({learn::side_word(group.specimen) + ": " + learn::shape_words(group.specimen),
                      group.sightings, format_rules(rule, "survey")});
  }
  add_milled_above(0);
  return result;
}

}  // namespace swarf
