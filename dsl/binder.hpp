// Checks the lines of a rule that name objects, and emits the code that binds them.
#pragma once

#include "dsl/emitter.hpp"
#include "dsl/planner.hpp"

namespace swarf::dsl {

class Binder {
 public:
  Binder(const Rule& rule, Scope& scope, Program& program, Emitter& emitter);

  /// All the lines of a profile rule.
  void bind_profile();
  /// One line of a rule that searches. The `let`s that it uses must have been worked out.
  void bind(const PlanStep& step);
  /// Checks what concerns the lines together, and puts the variables in the order written.
  void finish();

 private:
  void error(Span span, std::string code, std::string message, std::string hint = {});
  bool is_misspelt_keyword(const syntax::Binding& binding);
  Variable& declare(const syntax::Binding& binding, Type type);
  [[nodiscard]] const Variable* variable(std::string_view name) const;
  [[nodiscard]] const syntax::Binding* line(std::string_view name) const;
  [[nodiscard]] bool in_pieces(std::string_view name) const;
  void bind_chain(const syntax::Binding& binding);
  void allow_virtual(const syntax::Binding& binding, ChainQuery& query);
  void check_interaction_lines();

  const Rule& rule_;
  const syntax::Rule& written_;
  Scope& scope_;
  Program& program_;
  Emitter& emitter_;
  const ObjectKind& kind_;
};

}  // namespace swarf::dsl
