#include "tests/support/rule_harness.hpp"

#include <fmt/core.h>

#include <map>

#include "authoring/examples/examples.hpp"
#include "dsl/parser.hpp"
#include "machine/values.hpp"
#include "match/recognize.hpp"

namespace swarf::test {
namespace {

std::vector<Diagnostic> compile(const std::string& text) {
  try {
    return rules_of(text).warnings();
  } catch (const RuleError& error) {
    return error.diagnostics();
  }
}

}  // namespace

Rules rules_of(const std::string& text) {
  return Rules({.standard = false, .texts = {{"test.rules", text}}});
}

turning::Shape drawn(const std::string& profile) {
  const Rules holder = rules_of("feature holder {\n F1 any\n example " + profile + "\n}");
  const dsl::Rule& rule = holder.knowledge().book->rules.front();
  return infer::shape_of(rule.syntax->examples.front(), rule);
}

std::string diagnostics_of(const std::string& text) {
  std::string all;
  for (const Diagnostic& each : compile(text)) all += each.rendered;
  return all;
}

std::string codes_of(const std::string& text) {
  std::string all;
  for (const Diagnostic& each : compile(text)) all += (all.empty() ? "" : " ") + each.code;
  return all;
}

std::string found_on(const Rules& rules, const std::string& profile) {
  infer::Scene scene(drawn(profile));
  infer::recognize(rules.knowledge(), scene);
  std::map<std::size_t, std::string> runs;
  const auto note = [&](std::string_view name, const infer::Bundle& run) {
    runs[run.first] = run.count == 1 ? fmt::format("{}[{}]", name, run.first)
                                     : fmt::format("{}[{}-{}]", name, run.first, run.first + run.count - 1);
  };
  for (const infer::Match& match : scene.features)
    note(match.rule->type, match.bundle.value_or(infer::Bundle{}));
  for (const infer::Bundle& run : scene.undefined) note("?", run);
  std::string all;
  for (const auto& entry : runs) all += (all.empty() ? "" : " ") + entry.second;
  return all;
}

std::string value_on(const std::string& expression, const std::string& profile, const std::string& shared) {
  const Rules rules =
      rules_of(shared + "\nfeature probe {\n F1 repeated any\n result = " + expression + "\n}");
  infer::Scene scene(drawn(profile));
  infer::recognize(rules.knowledge(), scene);
  const infer::Match& match = scene.features.at(0);
  const dsl::Type type = match.rule->program->variables.back().type;
  const std::string unit = unit_of(type);
  return infer::to_text(match.values.back(), type) + (unit.empty() ? "" : " " + unit);
}

}  // namespace swarf::test
