// What each name in a project stands for. It is read from the syntax trees, not from the bytecode, so it also
// covers rules that do not compile.
#pragma once

#include <set>
#include <tuple>

#include "authoring/editing/project.hpp"
#include "dsl/scope.hpp"

namespace swarf::editing {

enum class Role : std::uint8_t {
  pack,
  rule,
  family,
  predicate,
  value,
  table,
  column,
  binding,
  parameter,
  variable,
  fact,
  function,
  unit,
  type,
  keyword
};

/// The place that gives a name its meaning.
struct Declaration {
  Role role = Role::value;
  const ProjectFile* file = nullptr;
  const dsl::syntax::Word* name = nullptr;
  dsl::Span whole;
  std::string_view description;
  const dsl::syntax::Rule* rule = nullptr;  ///< That it is, or is a line of.
};

struct Occurrence {
  const ProjectFile* file = nullptr;
  dsl::Span span;
  /// Shared by all that must keep one name, such as a line and those that replace it in refinements. Symbols
  /// are numbered in the order met.
  std::size_t symbol = 0;
  bool declares = false;
  /// What is meant here. It has no file for a fact or a function, and where that depends on who refines the
  /// rule.
  Declaration meant;
};

/// A rule among those that it refines and that refine it.
struct RuleNode {
  const ProjectFile* file = nullptr;
  const dsl::syntax::Rule* syntax = nullptr;
  dsl::Span span;                        ///< Of a rule that is not closed yet: up to the next one.
  std::string_view keyword;              ///< Such as `feature`.
  std::vector<const RuleNode*> lineage;  ///< Itself, then its ancestors.
  std::string_view family;
  dsl::Type subject;  ///< What its lines bind.
  std::map<std::string_view, Declaration> declared;
  std::set<std::string_view> used;  ///< The bare names in its lines.
  std::set<std::string_view> lent;  ///< What its refinements declare.
};

/// What a value, or each item of a list, is: enough to tell what may follow its dot.
struct Sort {
  dsl::Type type;  ///< Invalid if that is not known.
  const dsl::Shared* table = nullptr;
  const std::vector<dsl::syntax::Alternative>* selector = nullptr;  ///< Of features; null for any.
};

/// An argument or a loop's variable.
struct Variable {
  Declaration declaration;
  Sort sort;
};

/// Where an expression stands.
struct Place {
  const ProjectFile* file = nullptr;
  const RuleNode* rule = nullptr;
  std::vector<Variable> variables;
};

class Index {
 public:
  explicit Index(const Project& indexed);

  const Project& project;
  const dsl::Vocabulary& vocabulary;
  std::deque<RuleNode> rules;
  std::vector<Occurrence> occurrences;

  /// Several where one word means several things, as `h.depth` does the parameters of many rules.
  [[nodiscard]] std::vector<const Occurrence*> at(const ProjectFile& file, std::uint32_t offset) const;
  /// What the word at this place means.
  [[nodiscard]] std::vector<Declaration> declarations_at(const ProjectFile& file, std::uint32_t offset) const;
  [[nodiscard]] std::vector<const Occurrence*> references_at(const ProjectFile& file,
                                                             std::uint32_t offset) const;

  /// The definition or table that the name means in this file; null if there is none, or a fact hides it.
  [[nodiscard]] const dsl::Shared* shared(std::string_view name, const ProjectFile& file) const;
  [[nodiscard]] Declaration declaration_of(const dsl::Shared& shared) const;
  [[nodiscard]] std::vector<std::string_view> shared_and_fact_names() const { return scope_.names(); }
  [[nodiscard]] std::span<const std::uint32_t> facts(std::string_view name) const {
    return scope_.facts(name);
  }
  /// The columns of a row, or the parameters of a feature.
  [[nodiscard]] std::vector<Declaration> members(const Sort& sort) const;
  [[nodiscard]] Sort sort_of(const dsl::syntax::Expr& expr, const Place& place) const;

 private:
  void link_rules();
  [[nodiscard]] Sort sort_of(const dsl::syntax::Expr& expr, const Place& place, int& steps) const;
  [[nodiscard]] Sort sort_of_global(std::string_view name, const Place& place, int& steps) const;

  dsl::Diagnostics unheard_;
  std::unique_ptr<dsl::RuleBook> names_;  ///< The project's packs again, since a scope writes to its book.
  dsl::Scope scope_;
};

/// The nearest line of the rule or its ancestors that declares the name; null if there is none.
const Declaration* inherited(const RuleNode& rule, std::string_view name);

/// Fills `index.occurrences`.
void find_occurrences(Index& index);

}  // namespace swarf::editing
