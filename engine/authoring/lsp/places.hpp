// How the protocol names files, and places in them.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace swarf::lsp {

/// Both count from 0, and `character` counts UTF-16 code units.
struct Position {
  std::size_t line = 0, character = 0;
};

/// The lines of a UTF-8 text, which must outlive it. A line ends with LF, CRLF or CR.
class Lines {
 public:
  explicit Lines(std::string_view text);

  [[nodiscard]] Position position(std::size_t offset) const;
  /// A place past the end of its line, or of the text, is that end.
  [[nodiscard]] std::uint32_t offset(Position position) const;

 private:
  std::string_view text_;
  std::vector<std::size_t> starts_{0};
};

/// None unless it is a `file:` URI of this machine.
std::optional<std::string> path_of_uri(std::string_view uri);
std::string uri_of_path(std::string_view path);

}  // namespace swarf::lsp
