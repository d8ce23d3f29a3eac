// `swarf rules`: lists the loaded rules, or shows the bytecode of one.
#include <memory>

#include "repl/commands.hpp"
#include "repl/listings.hpp"
#include "repl/options.hpp"
#include "repl/output.hpp"
#include "swarf/explain.hpp"
#include "swarf/json_writer.hpp"
#include "swarf/text.hpp"

namespace swarf::repl {
namespace {

struct RulesArguments {
  std::string format, output, bytecode;
  bool facts = false;
  RuleOptions rules;
};

std::string rules_json(const std::vector<RuleInfo>& rules) {
  JsonWriter json(JsonWriter::Style::indented);
  json.begin_object().key("rules").begin_array();
  for (const RuleInfo& rule : rules) {
    json.begin_object().key("type").string(rule.type).key("name").string(rule.name);
    json.key("family").string(rule.family).key("on").string(rule.on);
    json.key("description").string(rule.description).key("pack").string(rule.pack);
    json.key("file").string(rule.file).key("line").number(rule.line);
    json.key("priority").number(rule.priority).key("examples").integer(rule.examples);
    json.key("params").strings(rule.params).end();
  }
  return json.end().end().finish();
}

Status list_rules(const RulesArguments& arguments) {
  refuse_to_overwrite(arguments.output, arguments.rules.paths);
  if (arguments.facts) {
    write_output(arguments.output,
                 arguments.format == "json" ? to_json(list_facts()) : to_text(list_facts()));
    return Status::done;
  }
  const Rules rules = arguments.rules.load();
  if (!arguments.bytecode.empty()) {
    write_output(arguments.output, printable_lines(rules.disassemble(arguments.bytecode)));
  } else {
    write_output(arguments.output, (arguments.format == "json" ? rules_json : rules_table)(rules.list()));
  }
  return Status::done;
}

}  // namespace

Command rules_command() {
  const auto arguments = std::make_shared<RulesArguments>();
  return {"rules", "List the loaded rules",
          arguments->rules.after({
              format_option(arguments->format, {"table", "json"}),
              output_option(arguments->output),
              {"--bytecode", "Show the bytecode of this rule instead", &arguments->bytecode, "TYPE"},
              {"--facts", "List the facts that rules can use instead", &arguments->facts},
          }),
          [arguments] { return list_rules(*arguments); }};
}

}  // namespace swarf::repl
