// Compiled rules, ranked and indexed for matching. Immutable, and shared between threads.
#pragma once

#include <memory>

#include "infer/facts.hpp"
#include "infer/profile_index.hpp"
#include "swarf/predicate.hpp"

namespace swarf::infer {

struct Knowledge {
  /// Faults go to `diagnostics`, and the rules that have them are left out.
  Knowledge(std::vector<dsl::Pack> packs, dsl::Diagnostics& diagnostics,
            std::span<const Predicate> predicates = {});

  std::shared_ptr<const FactTable> fact_table;
  const FactTable& facts;
  std::unique_ptr<const dsl::RuleBook> book;
  /// Strongest first: the user's before installed before standard, then by priority, then as loaded.
  std::vector<const dsl::Rule*> ranking;
  std::vector<const dsl::Rule*> graph_rules, composite_rules, checks;  ///< In the same order.
  ProfileIndex profiles;
};

}  // namespace swarf::infer
