// `swarf test`: runs the examples and counterexamples in rule files, and names the rules that have none.
#include <memory>

#include "repl/commands.hpp"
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
  return json.end().end().finish();
}

Status run_examples(const Review& review) {
  const Rules rules = review.rules.load();
  const TestResults results{rules.test(), untested(rules)};
  if (results.examples.empty())
    print_warning("no examples were run; only rule files, their folders and pack files are tested");
  write_output("", review.format == "json" ? results_json(results) : results_text(results));
  return results.failed() > 0 || (review.strict && !results.untested.empty()) ? Status::failed : Status::done;
}

}  // namespace

Command test_command() {
  return review_command("test", "Run the examples in rule files", "Fail if a rule has no example",
                        run_examples);
}

}  // namespace swarf::repl
