// The stages that apply rules to a body. api/stages.cpp lists them among the others.
#pragma once

#include "match/composite_rules.hpp"
#include "match/graph_rules.hpp"

namespace swarf::infer {

/// Profile rules do not compete, so their features go straight into the scene.
Candidates find_matches(const Knowledge& knowledge, Machine& machine, Scene& scene);

/// Fills the scene with features, for tools that go on to ask questions of it and need no report.
void recognize(const Knowledge& knowledge, Scene& scene);

}  // namespace swarf::infer
