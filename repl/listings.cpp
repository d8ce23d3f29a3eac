// Text that the subcommands and the shell both print.
#include "repl/listings.hpp"

#include <fmt/core.h>

#include "swarf/text.hpp"

namespace swarf::repl {

std::string rules_table(const std::vector<RuleInfo>& rules) {
  TextTable table({{"Type"}, {"Name", TextTable::Align::left, 28}, {"Family"}, {"On"}, {"From"}});
  for (const RuleInfo& rule : rules) {
    table.add({rule.type, rule.name, rule.family, rule.on, rule.pack.empty() ? rule.file : rule.pack});
  }
  return table.str() + (table.empty() ? "" : "\n") + counted(rules.size(), "rule") + '\n';
}

const char* kind_of(const ExampleResult& result) {
  return result.counterexample ? "counterexample" : "example";
}

std::string results_text(const TestResults& results) {
  std::string text;
  for (const ExampleResult& result : results.examples) {
    if (result.failure.empty()) continue;
    text += fmt::format("{}:{}: {} of {} failed: {}\n", result.file, result.line, kind_of(result),
                        result.type, result.failure);
  }
  for (const RuleInfo& rule : results.untested)
    text += fmt::format("{}:{}: {} has no example\n", rule.file, rule.line, rule.type);
  if (!results.skipped.empty()) {
    text += fmt::format("Skipped {}, as parts are not built in; test the pack's folder in stdlib-rules/.\n",
                        counted(results.skipped.size(), "example"));
  }
  text += fmt::format("{}: {} passed, {} failed\n", counted(results.examples.size(), "example"),
                      results.passed(), results.failed());
  return printable_lines(text);
}

}  // namespace swarf::repl
