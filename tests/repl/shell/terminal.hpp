// Runs the built program on a pseudo-terminal, and types at it.
#pragma once

#include <sys/types.h>

#include <string>
#include <vector>

#include "tests/support/program.hpp"

namespace swarf::testing {

class Terminal {
 public:
  /// The program's SWARF_HOME is the folder `home` in the sandbox. `kind` is its TERM.
  Terminal(const Sandbox& sandbox, std::vector<std::string> arguments, const std::string& kind = "xterm");
  ~Terminal();
  Terminal(const Terminal&) = delete;
  Terminal& operator=(const Terminal&) = delete;

  void type(const std::string& keys) const;
  /// Gives the output up to the end of `text`. Throws if that does not come.
  std::string await(const std::string& text);
  /// Waits for a prompt, and for the program to read from the terminal, and types.
  void answer(const std::string& prompt, const std::string& keys);
  /// Waits for the program to end.
  int status();
  /// Whether the program has loaded a library with this in its name.
  [[nodiscard]] bool has_loaded(const std::string& library) const;

 private:
  bool read_some();
  [[nodiscard]] std::string process_file(const std::string& name) const;

  int master_ = -1;
  pid_t child_ = -1;
  std::string unread_;
};

}  // namespace swarf::testing
