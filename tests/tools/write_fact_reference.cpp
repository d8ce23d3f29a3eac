// Prints docs/reference/facts.md, from the declarations in engine/facts.
#include <fmt/core.h>

#include "facts/built_in.hpp"
#include "swarf/text.hpp"

namespace {

using swarf::infer::FactTable;

void print_kinds(const FactTable& table) {
  fmt::print(
      "\n## Kinds of object\n\n| Type | A list of them | Bound by rules | It is |\n|---|---|---|---|\n");
  for (const swarf::dsl::ObjectKind& kind : table.kinds) {
    fmt::print(
        "| `{}` | {} | {} | {} |\n", kind.name, kind.plural.empty() ? "" : fmt::format("`{}`", kind.plural),
        kind.runs ? "`on external`, `on internal`" : fmt::format("`on {}`", kind.on), kind.description);
  }
}

void print_fact(const FactTable& table, const swarf::dsl::Signature& fact) {
  std::vector<std::string> arguments;
  arguments.reserve(fact.arguments.size());
  for (const swarf::dsl::Type type : fact.arguments) arguments.push_back(table.name_of(type));
  fmt::print("| `{}{}` | {} | {} |\n", fact.name,
             arguments.empty() ? "" : '(' + swarf::joined(arguments, ", ") + ')', table.name_of(fact.result),
             fact.description);
}

}  // namespace

int main() try {
  const FactTable& table = swarf::infer::built_in_facts();
  fmt::print(
      "# Facts\n\n<!-- Generated from engine/facts by the build target `fact_reference`. -->\n\n"
      "What the engine measures for [rules](language.md). A fact of one value is written `name(a)` or "
      "`a.name`.\n"
      "One face will do where a list of them is wanted. `swarf rules --facts` gives the same list.\n");
  print_kinds(table);
  auto subject = table.subjects.begin();
  for (std::size_t i = 0; i < table.signatures.size(); ++i) {
    if (subject != table.subjects.end() && subject->first == i) {
      fmt::print("\n## {}\n\n{}\n\n| Fact | Gives | Meaning |\n|---|---|---|\n", subject->heading,
                 subject->note);
      ++subject;
    }
    print_fact(table, table.signatures[i]);
  }
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
