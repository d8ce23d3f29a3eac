// One state of a rule that is being taught: its file's text, compiled with all the other rules.
#pragma once

#include "authoring/learn/edits.hpp"
#include "authoring/learn/specimen.hpp"
#include "match/knowledge.hpp"

namespace swarf::learn {

/// Compiles `sources` with `file` in place of any file or text of its name.
Rules load_with(RuleSources sources, const RuleText& file);

class Revision {
 public:
  /// The profile and graph rules of `file` that have this type or name. Throws `Error` if there is none.
  static std::vector<Revision> find(const RuleSources& sources, const RuleText& file,
                                    const std::string& rule);

  [[nodiscard]] Revision edited(const std::vector<Edit>& edits) const;
  /// With the rule, and nothing else, laid out by the formatter.
  [[nodiscard]] Revision formatted() const;

  [[nodiscard]] const Rules& rules() const { return rules_; }
  [[nodiscard]] const infer::Knowledge& knowledge() const { return rules_.knowledge(); }
  [[nodiscard]] const dsl::Rule& rule() const { return knowledge().book->rules[index_]; }
  [[nodiscard]] const RuleText& file() const { return file_; }
  [[nodiscard]] RuleEditor editor() const { return {rule().source(), *rule().syntax}; }

  /// The specimen in each reading in which the rule matches it.
  [[nodiscard]] std::vector<Specimen> matching(const Specimen& specimen) const;

 private:
  Revision(RuleSources sources, RuleText file, Rules rules, std::size_t index);

  RuleSources sources_;
  RuleText file_;
  Rules rules_;
  std::size_t index_;  ///< Edits add no rules, so this stays.
};

/// Works out expressions inside a rule, on the machine that runs rules.
class Probe {
 public:
  /// `edits` may loosen the rule first.
  Probe(const Revision& revision, const std::vector<std::string>& expressions, std::vector<Edit> edits = {});

  /// The expressions' values, if the rule matches the specimen as it is read.
  [[nodiscard]] std::optional<std::vector<dsl::Value>> operator()(const Specimen& specimen) const;

 private:
  Revision revision_;
};

}  // namespace swarf::learn
