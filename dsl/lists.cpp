// The emitter's lists, and its loops over them: `all(w in walls: w.area > 1 mm2)` and the like.
#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "dsl/emitter.hpp"

namespace swarf::dsl {

Type Emitter::list_operand(const Expr& expr) {
  const Type type = emit(expr);
  if (!type.valid()) return {};
  if (type.depth > 0) return type.item();
  return error(expr.span, "type-mismatch", fmt::format("this is {}, where a list is needed", describe(type)));
}

Type Emitter::emit_list(const Expr& expr) {
  Operand first;
  for (const Expr& each : expr.operands) {
    Operand item = operand(each);
    if (item.type.depth == 0) {
      put(Op::wrap, 0);
    } else {
      item.type = item.type.item();
    }
    if (first.expr == nullptr) first = item;
    first.type = unify(first, item, expr.span, "make one list of");
  }
  put_constant(Value::whole(expr.operands.size()));
  put(Op::collect, 1);
  if (has_identity(first.type)) put(Op::unique);
  return first.type.valid() ? first.type.list() : Type{};
}

Type Emitter::emit_index(const Expr& expr) {
  const Type item = list_operand(expr.operands[0]);
  const Expr& position = expr.operands[1];
  if (position.kind == Expr::Kind::number && position.number == 0) {
    error(position.span, "bad-index", "lists count from 1", "the first item is [1] and the last is [-1]");
  }
  emit_as(position, types::number);
  put(Op::item);
  return item;
}

void Emitter::end_loop(const Loop& loop) {
  put(Op::jump, 0, loop.top);
  program_.code[loop.top].b = here();
}

/// `all`, `any` and `first`, which stop at the item that decides.
Type Emitter::emit_search(const Expr& expr, const Loop& loop) {
  const std::string_view name = expr.word.text;
  emit_as(expr.operands[2], types::truth);
  if (name == "all") put(Op::invert);
  put(Op::branch, 0, loop.top);
  if (name == "first") {
    put(Op::load, loop.slot);
  } else {
    put_constant(Value::truth(name == "any"));
  }
  const std::uint32_t decided = put(Op::jump);
  program_.code[loop.top].b = here();
  put_constant(name == "first" ? Value::missing() : Value::truth(name == "all"));
  program_.code[decided].b = here();
  return name == "first" ? loop.item : types::truth;
}

/// `count`, `sum`, `min` and `max`, which keep a running total.
Type Emitter::emit_fold(const Expr& expr, const Loop& loop, std::uint32_t total) {
  const std::string_view name = expr.word.text;
  Type type = types::number;
  if (name == "count") {
    emit_as(expr.operands[2], types::truth);
    put(Op::branch, 0, loop.top);
    put_constant({1});
  } else {
    type = emit(expr.operands[2]);
  }
  put(Op::load, total);
  put(name == "min" ? Op::minimum : name == "max" ? Op::maximum : Op::add);
  put(Op::store, total);
  end_loop(loop);
  put(Op::load, total);
  if (!type.valid() || type.is(Kind::number) || (name == "sum" && type.is(Kind::vector))) return type;
  return error(expr.operands[2].span, "type-mismatch",
               fmt::format("`{}` does not work on {}", name, describe(type)));
}

/// `select`, `each` and `sort`, which leave their items on the stack and count them.
Type Emitter::emit_gathering(const Expr& expr, const Loop& loop, std::uint32_t count) {
  const std::string_view name = expr.word.text;
  Type value = types::truth;
  if (name == "select") {
    emit_as(expr.operands[2], types::truth);
    put(Op::branch, 0, loop.top);
  } else {
    value = emit(expr.operands[2]);
  }
  if (name != "each") put(Op::load, loop.slot);
  put(Op::load, count);
  put_constant({name == "sort" ? 2.0 : 1.0});
  put(Op::add);
  put(Op::store, count);
  end_loop(loop);
  put(Op::load, count);
  const bool spliced = name == "each" && value.depth > 0;
  put(Op::collect, spliced ? 1 : 0);
  if (name == "sort") {
    put(Op::sort);
    if (value.valid() && !value.is(Kind::number)) {
      error(expr.operands[2].span, "type-mismatch", "cannot sort by " + describe(value));
    }
  }
  if (name == "each" && has_identity(value)) put(Op::unique);
  const Type item = name != "each" ? loop.item : spliced ? value.item() : value;
  return item.valid() ? item.list() : Type{};
}

Type Emitter::emit_over(const Expr& expr) {
  const std::vector<std::string_view> loops = {"all", "any", "first",  "count", "sum",
                                               "min", "max", "select", "each",  "sort"};
  const std::string_view name = expr.word.text;
  const auto which = std::ranges::find(loops, name) - loops.begin();
  if (which == std::ssize(loops)) {
    const std::string hint = suggestion(name, loops);
    return error(expr.word.span, "unknown-name", fmt::format("`{}` does not go over a list", name),
                 hint.empty() ? "all, any, first, count, sum, min, max, select, each and sort do" : hint);
  }

  Loop loop{list_operand(expr.operands[1])};
  const std::uint32_t total = program_.slots++;
  const std::uint32_t rest = program_.slots++;
  loop.slot = declare(expr.operands[0].word.text, loop.item);
  put(Op::store, rest);
  const bool searches = which < 3;
  if (!searches) {
    put_constant(name == "min" || name == "max" ? Value::missing() : Value{});
    put(Op::store, total);
  }
  loop.top = put(Op::next, rest);

  const bool was_probing = std::exchange(probing, false);
  const Type type = searches    ? emit_search(expr, loop)
                    : which < 7 ? emit_fold(expr, loop, total)
                                : emit_gathering(expr, loop, total);
  probing = was_probing;
  locals_.pop_back();
  return type;
}

}  // namespace swarf::dsl
