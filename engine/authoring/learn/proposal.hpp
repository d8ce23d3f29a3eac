// Writes the text of a new profile rule.
#pragma once

#include "authoring/learn/specimen.hpp"

namespace swarf::learn {

struct Proposal {
  std::string type, name;
  std::string origin;                      ///< A sentence on where it was learned.
  std::vector<std::string> before, after;  ///< The guides' types.
  bool mirror = true;

  /// Admits the specimen's guides.
  void add_guides(const Specimen& specimen);
  /// The rule for the specimen, with `example` as its last line if there is one.
  [[nodiscard]] std::string text(const Specimen& specimen, const std::string& example = "") const;
};

/// The specimen's relations that follow from no others, as conditions.
std::vector<std::string> conditions_of(const Specimen& specimen);

/// A type for a rule of this name. Throws `Error` for a name that is empty, or that a loaded rule has.
std::string type_for(const std::string& name, const dsl::RuleBook& book);

}  // namespace swarf::learn
