// Rule text, places in it, and the messages that point at them.
#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace swarf::dsl {

/// Bytes `begin` to `end` of a source.
struct Span {
  std::uint32_t begin = 0, end = 0;
  std::uint8_t level = 0;  ///< For a line that a rule inherits: how many `refines` away it is written.
};

struct Position {
  int line = 1, column = 1;  ///< The column counts characters, not bytes.
};

struct Source {
  std::string name;
  std::string text;  ///< UTF-8.

  [[nodiscard]] std::string_view at(Span span) const {
    return std::string_view(text).substr(span.begin, span.end - span.begin);
  }
  [[nodiscard]] Position position(std::uint32_t offset) const;
  /// "name:line:column".
  [[nodiscard]] std::string place(Span span) const;
};

using SourcePtr = std::shared_ptr<const Source>;

enum class Severity : std::uint8_t { warning, error };

struct Diagnostic {
  Severity severity = Severity::error;
  std::string code;  ///< A stable name for the kind of fault, such as "unknown-name".
  SourcePtr source;
  Span span;
  std::string message;
  std::string hint;
};

using Diagnostics = std::vector<Diagnostic>;

/// The place, the sentence, the line with a caret under the span, and the hint.
std::string render(const Diagnostic& diagnostic);

bool has_errors(const Diagnostics& diagnostics);

/// "did you mean `x`?" for the candidate that `word` is most likely a slip for; empty if none is close.
std::string suggestion(std::string_view word, const std::vector<std::string_view>& candidates);

}  // namespace swarf::dsl
