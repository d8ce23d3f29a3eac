// `swarf repl`: starts the shell.
#include <memory>

#include "repl/commands.hpp"
#include "repl/options.hpp"
#include "repl/shell/shell.hpp"

namespace swarf::repl {
namespace {

struct ReplArguments {
  std::string part;
  Options options;
  RuleOptions rules;
};

}  // namespace

Command repl_command() {
  const auto arguments = std::make_shared<ReplArguments>();
  return {"repl", "Start the shell, as `swarf` alone does",
          arguments->rules.after(arguments->options.limits,
                                 {
                                     {"PART", "A STEP file to load", &arguments->part},
                                     flip_option(arguments->options.flip),
                                     blank_option(arguments->options.blank),
                                 }),
          [arguments] { return run_shell(arguments->rules.sources(), arguments->options, arguments->part); }};
}

}  // namespace swarf::repl
