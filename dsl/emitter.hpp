// Checks the names and units of expressions and emits their code.
//
// Predicates and shared `let`s are expanded where they are used, so the machine needs no call stack.
// emitter.cpp has names and calls, operators.cpp arithmetic and comparison, lists.cpp loops over lists.
#pragma once

#include "dsl/scope.hpp"

namespace swarf::dsl {

class Emitter {
 public:
  Emitter(Scope& scope, Program& program, const Origin& origin)
      : scope_(scope), program_(program), origin_(origin) {}

  /// Emits code that leaves the expression's value on the stack.
  Type emit(const syntax::Expr& expr);
  /// Likewise, and reports a value of any other type.
  void emit_as(const syntax::Expr& expr, Type wanted);
  /// Emits `fact(argument)`.
  void emit_fact(std::string_view fact, const syntax::Expr& argument);
  void put_constant(Value value);

  /// Gives a name a slot of its own.
  std::uint32_t declare(std::string_view name, Type type);
  /// Returns where the instruction went.
  std::uint32_t put(Op op, std::uint32_t a = 0, std::uint32_t b = 0, std::uint8_t c = 0);
  [[nodiscard]] std::uint32_t here() const { return static_cast<std::uint32_t>(program_.code.size()); }
  std::uint32_t add_mask(FaceMask mask);
  FaceMask mask_of(const std::vector<syntax::Alternative>& alternatives, std::span<const Side> sides);

  /// The number of the mask or the selector that admits these types of an object.
  std::uint32_t types_of(Type object, const std::vector<syntax::Alternative>& alternatives);

  /// Checks a shared definition by itself, whether or not a rule uses it.
  void check(const syntax::Definition& definition);

  /// Names to suggest for a slip, beside those declared so far.
  std::vector<std::string_view> upcoming;
  /// Whether to note the values that an explanation shows.
  bool probing = false;

 private:
  using Expr = syntax::Expr;

  struct Local {
    std::string_view name;
    Type type;
    std::uint32_t slot = 0;
  };

  /// A value that has been emitted. A bare number takes its unit from what it meets.
  struct Operand {
    Type type;
    const Expr* expr = nullptr;
    std::uint32_t constant = 0;

    [[nodiscard]] bool bare() const { return expr->kind == Expr::Kind::number && type == types::number; }
  };

  struct Loop {
    Type item;
    std::uint32_t top = 0, slot = 0;
  };

  [[nodiscard]] std::string describe(Type type) const { return scope_.vocabulary.describe(type); }
  [[nodiscard]] bool is_run(Type type) const { return type.is(Kind::object) && !has_identity(type); }
  /// Whether a list holds each such item once.
  [[nodiscard]] bool has_identity(Type type) const {
    return type.kind == Kind::object && !scope_.vocabulary.kind_of(type)->runs;
  }
  /// The facts of this name that the code being emitted can mean.
  [[nodiscard]] std::span<const std::uint32_t> facts_named(std::string_view name) const;
  [[nodiscard]] Tolerance tolerance_of(Type type) const;
  FaceMask mask_of_words(const ObjectKind& kind, const std::vector<syntax::Alternative>& alternatives);

  Operand operand(const Expr& expr);
  Type dispatch(const Expr& expr);

  Type error(Span span, std::string code, std::string message, std::string hint = {});
  Type unknown(const syntax::Word& word, std::string_view what, std::vector<std::string_view> candidates);
  [[nodiscard]] const Local* local(std::string_view name) const;

  Type emit_number(const Expr& expr);
  Type emit_name(const Expr& expr);
  Type emit_member(const Expr& expr);
  Type emit_call(const Expr& expr);
  Type emit_type_test(const Expr& expr);
  Type apply(const syntax::Word& name, std::span<Operand> arguments);
  Type call_fact(const syntax::Word& name, std::span<Operand> arguments);
  Type expand(const Shared& shared, const syntax::Word& name, std::span<Operand> arguments);
  Type argument_type(const syntax::Argument& argument, const Origin& origin);
  [[nodiscard]] static bool fits(const Operand& given, Type wanted);
  void convert(Operand& given, Type wanted, std::size_t below_top);

  Type unify(Operand& a, Operand& b, Span span, std::string_view verb);
  Type emit_unary(const Expr& expr);
  Type emit_binary(const Expr& expr);
  Type emit_product(const Expr& expr, const Operand& left, const Operand& right);
  Type emit_membership(const Expr& expr);
  Type emit_comparison(const Expr& expr, Type compared);
  Type emit_conditional(const Expr& expr);
  std::optional<Type> emit_built_in(const Expr& expr);
  Type emit_extreme(const Expr& expr);
  Type emit_near(const Expr& expr);
  Type emit_text(const Expr& expr);

  Type emit_list(const Expr& expr);
  Type emit_index(const Expr& expr);
  Type emit_over(const Expr& expr);
  Type emit_search(const Expr& expr, const Loop& loop);
  Type emit_fold(const Expr& expr, const Loop& loop, std::uint32_t total);
  Type emit_gathering(const Expr& expr, const Loop& loop, std::uint32_t count);
  Type list_operand(const Expr& expr);
  void end_loop(const Loop& loop);

  Scope& scope_;
  Program& program_;
  Origin origin_;
  std::vector<Local> locals_;
  std::size_t first_visible_ = 0;  ///< A predicate's body sees only its own arguments.
  std::vector<const syntax::Definition*> expanding_;
};

/// Splits a shorthand such as `F1sz` into its face and its measure; empty where it ends in no measure.
/// `is_face` says which names are faces.
template <class IsFace>
std::pair<std::string_view, std::string_view> split_shorthand(std::string_view name, IsFace is_face) {
  for (const std::string_view measure : {"sx", "sz", "ex", "ez", "cx", "cz", "sh", "eh", "ch", "r"}) {
    const std::string_view face = name.substr(0, name.size() - std::min(name.size(), measure.size()));
    if (name.ends_with(measure) && is_face(face)) return {face, measure};
  }
  return {};
}

}  // namespace swarf::dsl
