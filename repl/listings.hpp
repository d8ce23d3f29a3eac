// Text that the subcommands and the shell both print.
#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include "swarf/rules.hpp"

namespace swarf::repl {

/// A row for each rule, and their number.
std::string rules_table(const std::vector<RuleInfo>& rules);

struct TestResults {
  std::vector<ExampleResult> examples;
  std::vector<RuleInfo> untested;
  std::vector<ExampleResult> skipped;  ///< As in `ExampleRun`.

  [[nodiscard]] std::size_t passed() const {
    return static_cast<std::size_t>(std::ranges::count(examples, "", &ExampleResult::failure));
  }
  [[nodiscard]] std::size_t failed() const { return examples.size() - passed(); }
};

/// "example" or "counterexample".
const char* kind_of(const ExampleResult& result);

/// A line for each failure and each rule without an example, and the counts.
std::string results_text(const TestResults& results);

}  // namespace swarf::repl
