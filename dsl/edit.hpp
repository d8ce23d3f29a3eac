// Changes to a text that leave every other byte where it was.
#pragma once

#include "dsl/source.hpp"

namespace swarf::dsl {

struct Edit {
  dsl::Span span;
  std::string text;  ///< Takes the span's place.
};

/// The text with each LF or CRLF as `line_break`.
std::string with_breaks(std::string_view text, std::string_view line_break);

/// The edits must not overlap. Their line breaks are written as those of `text` are.
std::string apply_edits(const std::string& text, std::vector<Edit> edits);

}  // namespace swarf::dsl
