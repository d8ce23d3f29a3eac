// Cuts a stream of bytes into the protocol's messages: headers, an empty line, and a body of the stated
// length.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace swarf::lsp {

struct Frame {
  std::string body;
  std::string fault;  ///< If not empty, why there is no body.
};

/// After a fault it goes on at the next `Content-Length`.
class FrameReader {
 public:
  explicit FrameReader(std::size_t most_bytes) : most_bytes_(most_bytes) {}

  void add(std::string_view bytes);
  /// None until more has been added.
  std::optional<Frame> next();

 private:
  std::optional<Frame> read_header();

  std::size_t most_bytes_;
  std::string buffer_;
  std::size_t used_ = 0;               ///< Of the buffer.
  std::size_t skipping_ = 0;           ///< What is left of a body that is too long.
  std::optional<std::size_t> length_;  ///< Of the body that is awaited.
  bool lost_ = false;                  ///< A header without an end has been reported.
};

std::string framed(std::string_view body);

}  // namespace swarf::lsp
