// Teaches a graph rule from one patch of faces.
#pragma once

#include "authoring/learn/patch.hpp"
#include "authoring/learn/proposal.hpp"

namespace swarf::learn {

/// Appends the first draft that wins just the patch's faces. `before` is `sources` with `file`, compiled.
Lesson learn_graph_rule(const Rules& before, const RuleSources& sources, const RuleText& file,
                        const Sample& sample, const Patch& patch, const Proposal& proposal);

}  // namespace swarf::learn
