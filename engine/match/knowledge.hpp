// Compiled rules, ranked and indexed for matching. Immutable, and shared between threads.
#pragma once

#include <memory>

#include "machine/machine.hpp"
#include "match/points.hpp"
#include "match/profile_index.hpp"
#include "swarf/predicate.hpp"

namespace swarf::infer {

struct Knowledge : Executable {
  /// Faults go to `diagnostics`, and the rules that have them are left out.
  Knowledge(std::vector<dsl::Pack> packs, dsl::Diagnostics& diagnostics,
            std::span<const Predicate> predicates = {});
  /// For a book that was compiled against this table.
  Knowledge(std::shared_ptr<const FactTable> table, std::unique_ptr<const dsl::RuleBook> compiled);

  /// The same rules with all their syntax and probes. If some came from an image, the first call compiles
  /// them from their text; any thread may make it.
  [[nodiscard]] const Knowledge& unabridged() const;

  /// Strongest first: the user's before installed before standard, then by priority, then as loaded.
  std::vector<const dsl::Rule*> ranking;
  std::vector<const dsl::Rule*> graph_rules, composite_rules, checks;  ///< In the same order.
  /// As loaded, but each after those whose parameters it reads.
  std::vector<const dsl::Rule*> annotations;
  bool composites_read_annotations = false;
  ProfileIndex profiles;
  Points points;

 private:
  struct Twin;
  std::shared_ptr<Twin> twin_;  ///< Null if nothing is abridged.
};

}  // namespace swarf::infer
