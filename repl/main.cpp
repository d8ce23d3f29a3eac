// The `swarf` program.
#include <csignal>

#include "repl/command_line.hpp"
#include "repl/commands.hpp"

int main(int argc, char** argv) {
  using namespace swarf::repl;
  std::signal(SIGXFSZ, SIG_IGN);  // So that a write past `ulimit -f` fails like any other.
  std::vector<std::string> words(argv + 1, argv + argc);
  if (words.empty()) words.emplace_back("repl");
  return static_cast<int>(run_command_line(all_commands(), words));
}
