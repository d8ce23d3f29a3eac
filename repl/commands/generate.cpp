// `swarf generate`: the manual page and shell completion, made from the commands themselves.
#include <memory>

#include "repl/commands.hpp"
#include "repl/manual.hpp"
#include "repl/output.hpp"

namespace swarf::repl {

Command generate_command() {
  struct Arguments {
    std::string kind, output;
  };
  const auto arguments = std::make_shared<Arguments>();
  return {
      "generate",
      "Write the manual page, or completion for a shell",
      {
          {"KIND", "man, bash or zsh", &arguments->kind, "", true, {"man", "bash", "zsh"}},
          {"-o,--output", "Write to this file instead of standard output", &arguments->output, "FILE"},
      },
      [arguments] {
        const std::string& kind = arguments->kind;
        const auto write = kind == "man" ? manual_page : kind == "bash" ? bash_completion : zsh_completion;
        write_output(arguments->output, write(all_commands()));
        return Status::done;
      }};
}

}  // namespace swarf::repl
