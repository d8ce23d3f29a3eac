// Rules that say something of features and claim nothing, such as checks. All that explanations know of the
// kinds of such rules is here.
#pragma once

#include <vector>

#include "match/composite_rules.hpp"

namespace swarf::explanation {

inline bool only_remarks(const dsl::Rule& rule) { return rule.syntax->check; }

/// Their matches on a recognised scene, with their faces.
inline std::vector<infer::Match> remarks_on(const infer::Knowledge& knowledge, infer::Scene& scene) {
  infer::Machine machine(knowledge, scene);
  return infer::derive_findings(knowledge, machine, scene);
}

}  // namespace swarf::explanation
