// Bytecode as text, with slots, masks, facts and conditions shown by name.
#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "dsl/rule_book.hpp"

namespace swarf::dsl {
namespace {

constexpr std::array<std::string_view, static_cast<std::size_t>(Op::next) + 1> op_names = {
    "guide",  "take",    "finish",        "each",     "distinct",  "require",  "accept",  "constant",
    "load",   "store",   "call",          "has_type", "parameter", "known",    "to_text", "join",
    "scan",   "admit",   "chains",        "add",      "subtract",  "negate",   "scale",   "multiply",
    "divide", "minimum", "maximum",       "absolute", "root",      "round",    "less",    "less_equal",
    "equal",  "unequal", "greater_equal", "greater",  "invert",    "wrap",     "collect", "size",
    "item",   "unique",  "sort",          "jump",     "branch",    "and_then", "or_else", "next"};

constexpr std::array<std::string_view, 8> tolerance_names = {"number", "length",    "area", "angle",
                                                             "point",  "direction", "text", "run"};
constexpr std::array<std::string_view, 4> quantity_names = {"", "optional ", "repeated ",
                                                            "optional repeated "};

std::string slot_name(const Program& program, std::uint32_t slot) {
  const auto found = std::ranges::find(program.variables, slot, &Variable::slot);
  return found == program.variables.end() ? fmt::format("${}", slot) : found->name;
}

std::string on_one_line(std::string_view text) {
  std::string line;
  for (const char letter : text) {
    const bool blank = static_cast<unsigned char>(letter) <= ' ';
    if (!blank || !line.ends_with(' ')) line += blank ? ' ' : letter;
  }
  return line;
}

std::string tested_types(const RuleBook& book, const Rule& rule, const Instruction& step) {
  const ObjectKind& kind = book.vocabulary->kinds[step.b];
  if (kind.typing == ObjectKind::Typing::surfaces)
    return describe(rule.program->masks[step.a], kind.runs ? rule.sides.front() : Side::graph);
  std::string text;
  const auto add = [&](std::string_view word) { (text += text.empty() ? "" : " | ") += word; };
  if (kind.typing == ObjectKind::Typing::rules) std::ranges::for_each(book.selectors[step.a], add);
  for (std::size_t bit = 0; bit < kind.words.size(); ++bit) {
    if ((rule.program->masks[step.a] >> bit & 1U) != 0) add(kind.words[bit]);
  }
  return text.empty() ? "any" : text;
}

std::string operands(const RuleBook& book, const Rule& rule, const Instruction& step) {
  const Program& program = *rule.program;
  if (step.op >= Op::less && step.op <= Op::greater) return std::string(tolerance_names[step.a]);
  if (step.op >= Op::jump && step.op < Op::next) return fmt::format("-> {}", step.b);
  switch (step.op) {
    case Op::guide:
    case Op::take:
      return fmt::format("{}: {}{}", slot_name(program, step.a),
                         quantity_names[step.op == Op::take ? step.c : 0],
                         describe(program.masks[step.b], rule.sides.front()));
    case Op::each:
    case Op::load:
    case Op::store: return slot_name(program, step.a);
    case Op::distinct: return fmt::format("{}, {}", slot_name(program, step.a), slot_name(program, step.b));
    case Op::require: return on_one_line(rule.text(program.conditions[step.a].span));
    case Op::constant:
      return !program.constants[step.a].is_plain() ? fmt::format("@{}", step.a)
                                                   : fmt::format("{:g}", program.constants[step.a].x);
    case Op::call: return book.vocabulary->signatures[step.a].name;
    case Op::chains: return describe(program.masks[step.b], Side::graph);
    case Op::scan:
    case Op::admit:
    case Op::has_type: return tested_types(book, rule, step);
    case Op::parameter: return book.parameters[step.a].name;
    case Op::next: return fmt::format("${} -> {}", step.a, step.b);
    default: return {};
  }
}

}  // namespace

std::string disassemble(const RuleBook& book, const Rule& rule) {
  std::string listing;
  for (std::size_t at = 0; at < rule.program->code.size(); ++at) {
    const Instruction& step = rule.program->code[at];
    listing += fmt::format("{:4}  {:14}{}", at, op_names[static_cast<std::size_t>(step.op)],
                           operands(book, rule, step));
    listing.erase(listing.find_last_not_of(' ') + 1);
    listing += '\n';
  }
  return listing;
}

}  // namespace swarf::dsl
