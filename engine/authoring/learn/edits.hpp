// Changes to a rule's text that leave every other byte, and so every comment, where it was.
#pragma once

#include <string>
#include <vector>

#include "dsl/edit.hpp"
#include "dsl/syntax.hpp"

namespace swarf::learn {

using dsl::apply_edits;
using dsl::Edit;

/// Makes edits for one rule, and points into its syntax tree.
class RuleEditor {
 public:
  RuleEditor(const dsl::Source& source, const dsl::syntax::Rule& rule);

  /// The line `before` or `after`, if the rule has it.
  [[nodiscard]] const dsl::syntax::Binding* guide(std::string_view name) const;
  /// The rule's text, with the comment lines above it.
  [[nodiscard]] std::string whole() const;

  [[nodiscard]] Edit add_last(const std::string& lines) const;
  [[nodiscard]] Edit add_condition(const std::string& condition) const;
  [[nodiscard]] Edit add_example(const std::string& line) const;
  [[nodiscard]] Edit set_priority(int priority) const;
  /// Only for a rule with an `on` line.
  [[nodiscard]] Edit add_side(const std::string& side) const;
  [[nodiscard]] static Edit add_type(const dsl::syntax::Binding& binding, const std::string& type);
  /// Leaves only `clauses` of a `where` line. If the line has a comment, it stays above as one.
  [[nodiscard]] Edit rewrite_condition(const dsl::syntax::Expr& condition,
                                       const std::vector<std::string>& clauses) const;

 private:
  /// A new line below the statement that ends at `end`.
  [[nodiscard]] Edit add_line(std::uint32_t end, const std::string& line) const;
  /// Where the line ends if no other statement follows on it, and otherwise `end`.
  [[nodiscard]] std::uint32_t past_comment(std::uint32_t end) const;

  const dsl::Source& source_;
  const dsl::syntax::Rule& rule_;
  std::string code_;  ///< The source, with its comments blank and its quoted text filled with quotes.
};

}  // namespace swarf::learn
