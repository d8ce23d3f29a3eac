// `swarf test`: runs the examples and counterexamples in rule files and packs, and names the rules that have
// none.
#include <algorithm>
#include <filesystem>

#include "repl/commands.hpp"
#include "repl/inputs.hpp"
#include "repl/listings.hpp"
#include "repl/messages.hpp"
#include "repl/output.hpp"
#include "repl/review.hpp"
#include "swarf/text.hpp"
#include "swarf/tools.hpp"

namespace swarf::repl {
namespace {

std::string results_json(const TestResults& results) {
  JsonWriter json(JsonWriter::Style::indented);
  const auto begin_entry = [&json](const auto& entry) -> JsonWriter& {
    json.begin_object(JsonWriter::Layout::line).key("type").string(entry.type);
    return json.key("file").string(entry.file).key("line").number(entry.line);
  };
  json.begin_object().key("passed").integer(results.passed()).key("failed").integer(results.failed());
  json.key("examples").begin_array();
  for (const ExampleResult& result : results.examples) {
    begin_entry(result).key("kind").string(kind_of(result)).key("passed").boolean(result.failure.empty());
    if (!result.failure.empty()) json.key("failure").string(result.failure);
    json.end();
  }
  json.end().key("untested").begin_array();
  for (const RuleInfo& rule : results.untested) begin_entry(rule).end();
  json.end().key("skipped").begin_array();
  for (const ExampleResult& result : results.skipped)
    begin_entry(result).key("kind").string(kind_of(result)).end();
  return json.end().end().finish();
}

/// Passing on such a folder would hide a slip in its name.
void refuse_folders_without_rules(const std::vector<std::string>& paths) {
  for (const std::string& path : paths) {
    std::error_code ignored;
    if (!std::filesystem::is_directory(path, ignored)) continue;
    if (std::ranges::count(find_inputs({path}, {".rules"}), "", &Input::error) == 0)
      throw Error(path + ": this folder has no rule file");
  }
}

Status test_rules(const Review& review) {
  refuse_folders_without_rules(review.paths);
  const Rules rules = review.rules.load();
  ExampleRun run = run_examples(rules, {.packs = review.paths});
  const TestResults results{std::move(run.results), untested(rules), std::move(run.skipped)};
  if (results.examples.empty()) print_warning("no examples were run");
  write_output("", review.format == "json" ? results_json(results) : results_text(results));
  const bool all_skipped = results.examples.empty() && !results.skipped.empty();
  const bool has_gaps = !results.untested.empty() || !results.skipped.empty();
  return results.failed() > 0 || all_skipped || (review.strict && has_gaps) ? Status::failed : Status::done;
}

}  // namespace

Command test_command() {
  return review_command("test", "Run the examples in rule files and packs", "Fail if a rule has no example",
                        test_rules);
}

}  // namespace swarf::repl
