// What the scanner and the field decoder share: character classes, blanks and faults.
#pragma once

#include <cstddef>
#include <stdexcept>
#include <string>
#include <string_view>

#include "swarf/named_limits.hpp"

namespace swarf::step {

/// Something wrong at an offset in the text. `read` turns it into an `Error` with line and column.
struct Fault : std::runtime_error {
  std::size_t offset;

  Fault(std::size_t at, const std::string& cause) : std::runtime_error(cause), offset(at) {}
};

/// A limit that the text has passed. Its syntax is not in question.
struct Excess : Fault {
  using Fault::Fault;
  Excess(std::size_t at, const std::string& cause, std::string_view limit)
      : Fault(at, cause + limit_advice(limit)) {}
};

inline constexpr std::string_view byte_order_mark = "\xef\xbb\xbf";

constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
constexpr bool is_blank(char c) { return static_cast<unsigned char>(c) <= ' '; }
constexpr bool is_keyword_character(char c) {
  return (c >= 'A' && c <= 'Z') || c == '_' || is_digit(c) || (c >= 'a' && c <= 'z') || c == '-' || c == '!';
}

/// The first character from `at` that is neither blank nor in a comment, or `end`.
inline const char* skip_blanks(const char* at, const char* end) {
  while (at != end) {
    if (is_blank(*at)) {
      ++at;
    } else if (*at == '/' && end - at > 1 && at[1] == '*') {
      const std::size_t close = std::string_view(at, end).find("*/", 2);
      at = close == std::string_view::npos ? end : at + close + 2;
    } else {
      break;
    }
  }
  return at;
}

}  // namespace swarf::step
