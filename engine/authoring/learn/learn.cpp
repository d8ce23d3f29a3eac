// A new rule from one example.
#include "swarf/learn.hpp"

#include <fmt/core.h>

#include <filesystem>

#include "authoring/learn/graph_lesson.hpp"
#include "authoring/learn/lesson.hpp"
#include "authoring/learn/proposal.hpp"

namespace swarf {

Lesson learn_rule(const RuleSources& sources, const RuleText& file, const Sample& sample,
                  const std::string& name) {
  using namespace learn;
  const Rules before = load_with(sources, file);
  Proposal proposal{type_for(name, *before.knowledge().book), name};
  proposal.origin =
      fmt::format("Learned from {}.", std::filesystem::path(sample.part.name()).filename().string());
  if (const std::optional<Patch> patch = locate_patch(before.knowledge(), sample))
    return learn_graph_rule(before, sources, file, sample, *patch, proposal);
  const Specimen specimen = locate(before.knowledge(), sample);
  proposal.add_guides(specimen);

  std::string failure;
  for (const bool mirror : {true, false}) {
    std::vector<std::string> notes;
    if (!mirror) notes.push_back(fmt::format("It has no `mirror` line, because {}.", failure));
    proposal.mirror = mirror;
    const Revision first =
        held_to_size(Revision::find(sources, appended(file, proposal.text(specimen)), proposal.type).back(),
                     specimen, notes);
    if (const auto taught = with_example(made_to_win(first, specimen, sample, notes), specimen, failure))
      return conclude(before, *taught, specimen, notes);
  }
  refuse_example(sample, failure);
}

}  // namespace swarf
