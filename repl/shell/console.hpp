// The shell's conversation with its user, on a terminal or through a pipe.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "repl/shell/line_editor.hpp"

namespace swarf::repl {

/// Ctrl-C at a prompt. It abandons the command, and is no `std::exception`, as it is no error.
struct Interrupted {};

enum class Answer { yes, no, none };

/// Every way of reading gives nothing at the end of input, and may throw `Interrupted`.
class Console {
 public:
  explicit Console(Completer completer);

  /// Whether a person is typing.
  [[nodiscard]] bool interactive() const { return interactive_; }
  /// Whether the last read met the end of input.
  [[nodiscard]] bool ended() const { return ended_; }

  std::optional<std::string> read_command();
  /// A further line of rule text.
  std::optional<std::string> read_more();
  std::optional<std::string> ask(const std::string& question);
  /// A line that is neither yes nor no is kept as the next command, so that a script need not know
  /// which questions will come.
  Answer confirm(const std::string& question);

 private:
  std::optional<std::string> read(const std::string& prompt, bool completing);
  std::optional<std::string> remembered(std::optional<std::string> line);

  bool interactive_, ended_ = false;
  std::unique_ptr<LineEditor> editor_;
  std::optional<std::string> kept_;
};

/// Whether Ctrl-C was pressed on the terminal since the last prompt.
bool is_interrupted();

/// Writes to standard output, with control characters as escapes.
void print(std::string_view text);
void print_line(std::string_view text);

std::size_t terminal_columns();
bool terminal_has_colour();

}  // namespace swarf::repl
