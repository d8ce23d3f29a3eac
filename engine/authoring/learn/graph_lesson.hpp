// Teaches, widens and narrows a graph rule, from one patch of faces.
#pragma once

#include <filesystem>

#include "authoring/learn/patch.hpp"
#include "authoring/learn/proposal.hpp"
#include "authoring/learn/revision.hpp"

namespace swarf::learn {

/// Who has a patch's faces under some rules. It holds copies, so it may outlive those rules.
struct Holders {
  std::vector<std::string> types;
  std::string strongest;  ///< Of the user's own rules among them; empty if none has a priority of 0 or more.
  int priority = 0;       ///< Of that rule.
  std::optional<std::vector<Parameter>> exact;  ///< Of a feature that has them all, and no others.

  [[nodiscard]] bool are_just(std::string_view type) const {
    return exact && types.size() == 1 && types.front() == type;
  }
};

/// The parameters of a match that a condition can name: not the items of a list.
std::vector<Parameter> named_parameters(const infer::Match& match);

Holders holders_of(const Patch& patch, const Rules& rules, const Sample& sample);

/// How an example in `rule_file` names a part.
std::string path_from(const std::string& rule_file, const std::filesystem::path& part);

/// An `example` line with a feature's lengths. Empty if the part is not a file.
std::string example_of(const RuleText& file, const Part& part, const std::vector<Parameter>& parameters);

/// The drafts that need no other rule, the best first.
std::vector<GraphDraft> own_drafts(const Patch& patch);

/// The whole rule, formatted.
std::string rule_text(const Proposal& proposal, const GraphDraft& draft, const std::string& example = "");

/// Appends the first draft that wins just the patch's faces. `before` is `sources` with `file`, compiled.
Lesson learn_graph_rule(const Rules& before, const RuleSources& sources, const RuleText& file,
                        const Sample& sample, const Patch& patch, const Proposal& proposal);

/// Keeps as many of the rule's clauses as let it match the sample too.
Lesson widen_graph_rule(const Revision& revision, const Sample& sample);

/// Adds a limit on one of the rule's sizes, between its examples and the sample.
Lesson narrow_graph_rule(const Revision& revision, const Sample& sample);

}  // namespace swarf::learn
