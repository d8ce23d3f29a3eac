// The emitter's operators, and the built-in functions that work in any unit.
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cstdlib>

#include "dsl/emitter.hpp"

namespace swarf::dsl {
namespace {

constexpr int greatest_power = 8;

bool measurable(Type type) { return type.is(Kind::number) || type.is(Kind::vector); }

}  // namespace

Tolerance Emitter::tolerance_of(Type type) const {
  if (type.kind == Kind::text) return Tolerance::text;
  if (type.kind == Kind::vector) return type.length == 0 ? Tolerance::direction : Tolerance::point;
  if (is_run(type)) return Tolerance::run;
  if (type.time != 0 || type.mass != 0) return Tolerance::number;
  if (type.length > 0) return type.length == 1 ? Tolerance::length : Tolerance::area;
  return type.angle > 0 ? Tolerance::angle : Tolerance::number;
}

Type Emitter::unify(Operand& a, Operand& b, Span span, std::string_view verb) {
  if (!a.type.valid() || !b.type.valid()) return {};
  if (a.bare() && b.type.depth == 0 && fits(a, b.type)) convert(a, b.type, 0);
  if (b.bare() && a.type.depth == 0 && fits(b, a.type)) convert(b, a.type, 0);
  if (a.type != b.type) {
    return error(span, "type-mismatch",
                 fmt::format("cannot {} {} and {}", verb, describe(a.type), describe(b.type)));
  }
  if (a.type.detail != b.type.detail) a.type.detail = 0;
  return a.type;
}

Type Emitter::emit_unary(const Expr& expr) {
  if (expr.word.text == "not") {
    emit_as(expr.operands[0], types::truth);
    put(Op::invert);
    return types::truth;
  }
  const Type type = emit(expr.operands[0]);
  put(Op::negate);
  return !type.valid() || measurable(type)
             ? type
             : error(expr.span, "type-mismatch", "cannot negate " + describe(type));
}

Type Emitter::emit_binary(const Expr& expr) {
  const std::string_view sign = expr.word.text;
  if (sign == "and" || sign == "or") {
    emit_as(expr.operands[0], types::truth);
    const std::uint32_t skip = put(sign == "and" ? Op::and_then : Op::or_else);
    emit_as(expr.operands[1], types::truth);
    program_.code[skip].b = here();
    return types::truth;
  }
  if (sign.ends_with("in")) return emit_membership(expr);
  Operand left = operand(expr.operands[0]);
  Operand right = operand(expr.operands[1]);
  if (sign == "*" || sign == "/") return emit_product(expr, left, right);
  if (sign != "+" && sign != "-") return emit_comparison(expr, unify(left, right, expr.span, "compare"));

  const std::string_view verb = sign == "+" ? "add" : "subtract";
  const Type type = unify(left, right, expr.span, verb);
  put(sign == "+" ? Op::add : Op::subtract);
  if (!type.valid() || measurable(type)) return type;
  return error(expr.span, "type-mismatch", fmt::format("cannot {} {}", verb, describe(type)));
}

Type Emitter::emit_product(const Expr& expr, const Operand& left, const Operand& right) {
  if (!left.type.valid() || !right.type.valid()) return {};
  const bool divides = expr.word.text == "/";
  Type result = types::number;
  bool too_high = false;
  for (const auto power : {&Type::length, &Type::angle, &Type::time, &Type::mass}) {
    result.*power =
        static_cast<std::int8_t>(left.type.*power + (divides ? -(right.type.*power) : right.type.*power));
    too_high = too_high || std::abs(result.*power) > greatest_power;
  }
  const bool scales = !divides && left.type.is(Kind::number) && right.type.is(Kind::vector);
  if (!(scales || (measurable(left.type) && right.type.is(Kind::number))) || too_high) {
    return error(expr.span, "type-mismatch",
                 fmt::format("cannot {} {} by {}", divides ? "divide" : "multiply", describe(left.type),
                             describe(right.type)));
  }
  put(divides ? Op::divide : scales ? Op::scale : Op::multiply);
  result.kind = scales ? Kind::vector : left.type.kind;
  return result;
}

/// `value in list`, and `value not in list`.
Type Emitter::emit_membership(const Expr& expr) {
  Operand sought = operand(expr.operands[0]);
  const std::uint32_t kept = program_.slots++;
  put(Op::store, kept);
  Operand item{list_operand(expr.operands[1]), &expr.operands[1]};
  const std::uint32_t rest = program_.slots++;
  const std::uint32_t slot = program_.slots++;
  put(Op::store, rest);
  const std::uint32_t top = put(Op::next, rest);
  put(Op::load, slot);
  put(Op::load, kept);
  const Type compared = unify(sought, item, expr.span, "compare");
  if (compared.depth > 0 || compared.is(Kind::row)) {
    error(expr.span, "type-mismatch", "`in` does not look for " + describe(compared),
          "write `all(x in these: x in those)`, or look for a column's value");
  }
  put(Op::equal, static_cast<std::uint32_t>(tolerance_of(compared)));
  put(Op::branch, 0, top);
  put_constant(Value::truth(expr.word.text == "in"));
  const std::uint32_t decided = put(Op::jump);
  program_.code[top].b = here();
  put_constant(Value::truth(expr.word.text != "in"));
  program_.code[decided].b = here();
  return types::truth;
}

Type Emitter::emit_comparison(const Expr& expr, Type compared) {
  static constexpr std::array<std::string_view, 6> signs = {"<", "<=", "=", "!=", ">=", ">"};
  const auto op = static_cast<Op>(static_cast<int>(Op::less) +
                                  (std::ranges::find(signs, expr.word.text) - signs.begin()));
  const bool ordered = op != Op::equal && op != Op::unequal;
  if (compared.valid() &&
      (ordered ? !compared.is(Kind::number) : compared.depth > 0 || compared.is(Kind::row))) {
    error(expr.span, "type-mismatch",
          fmt::format("`{}` does not work on {}", expr.word.text, describe(compared)));
  }
  put(op, static_cast<std::uint32_t>(tolerance_of(compared)));
  return types::truth;
}

Type Emitter::emit_conditional(const Expr& expr) {
  emit_as(expr.operands[0], types::truth);
  const std::uint32_t to_else = put(Op::branch);
  Operand then = operand(expr.operands[1]);
  const std::uint32_t to_end = put(Op::jump);
  program_.code[to_else].b = here();
  Operand otherwise = operand(expr.operands[2]);
  program_.code[to_end].b = here();
  return unify(then, otherwise, expr.span, "choose between");
}

Type Emitter::emit_extreme(const Expr& expr) {
  Operand best = operand(expr.operands[0]);
  for (const Expr& each : std::span(expr.operands).subspan(1)) {
    Operand other = operand(each);
    best.type = unify(best, other, expr.span, "compare");
    best.expr = &expr;
    put(expr.word.text == "min" ? Op::minimum : Op::maximum);
  }
  return best.type;
}

Type Emitter::emit_near(const Expr& expr) {
  Operand a = operand(expr.operands[0]);
  Operand b = operand(expr.operands[1]);
  const Type type = unify(a, b, expr.span, "compare");
  put(Op::subtract);
  put(Op::absolute);
  emit_as(expr.operands[2], type);
  put(Op::less_equal, static_cast<std::uint32_t>(tolerance_of(type)));
  return type;
}

Type Emitter::emit_text(const Expr& expr) {
  for (const Expr& piece : expr.operands) {
    program_.types.push_back(emit(piece));
    put(Op::to_text, static_cast<std::uint32_t>(program_.types.size() - 1));
    if (&piece != &expr.operands.front()) put(Op::join);
  }
  return types::text;
}

std::optional<Type> Emitter::emit_built_in(const Expr& expr) {
  struct BuiltIn {
    std::string_view name;
    std::size_t fewest, most;
    std::string_view form;
  };
  static constexpr std::array<BuiltIn, 9> built_ins = {{
      {"min", 2, 1000, "min(a, b) or min(x in list: value)"},
      {"max", 2, 1000, "max(a, b) or max(x in list: value)"},
      {"abs", 1, 1, "abs(value)"},
      {"sqrt", 1, 1, "sqrt(value)"},
      {"round", 2, 2, "round(value, step)"},
      {"near", 3, 3, "near(a, b, tolerance)"},
      {"known", 1, 1, "known(value)"},
      {"count", 1, 1, "count(list) or count(x in list: condition)"},
      {"text", 1, 1000, "text(piece, piece)"},
  }};
  const std::string_view name = expr.word.text;
  const auto* built_in = std::ranges::find(built_ins, name, &BuiltIn::name);
  if (built_in == built_ins.end()) return std::nullopt;
  if (expr.operands.size() < built_in->fewest || expr.operands.size() > built_in->most) {
    return error(expr.span, "wrong-arguments", fmt::format("`{}` is written {}", name, built_in->form));
  }
  if (name == "text") return emit_text(expr);
  if (name == "count") {
    list_operand(expr.operands[0]);
    put(Op::size);
    return types::number;
  }
  if (name == "known") {
    emit(expr.operands[0]);
    put(Op::known);
    return types::truth;
  }

  Type type = name == "near"                   ? emit_near(expr)
              : name == "min" || name == "max" ? emit_extreme(expr)
                                               : emit(expr.operands[0]);
  if (type.valid() &&
      (!type.is(Kind::number) ||
       (name == "sqrt" && (type.length % 2 != 0 || type.angle != 0 || type.time != 0 || type.mass != 0)))) {
    return error(expr.span, "type-mismatch", fmt::format("`{}` does not work on {}", name, describe(type)));
  }
  if (name == "abs") put(Op::absolute);
  if (name == "sqrt") {
    put(Op::root);
    type.length = static_cast<std::int8_t>(type.length / 2);
  }
  if (name == "round") {
    emit_as(expr.operands[1], type);
    put(Op::round);
  }
  return name == "near" ? types::truth : type;
}

}  // namespace swarf::dsl
