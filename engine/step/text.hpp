// Part 21 strings as UTF-8.
#pragma once

#include <string>
#include <string_view>

namespace swarf::step {

/// Decodes what stands between a string's apostrophes. The result is always valid UTF-8: bytes that are
/// not are read in the likeliest code page, and an escape that is malformed stays as it was written.
std::string decode_text(std::string_view raw);

/// Line breaks mean nothing in a Part 21 file, even inside a token.
std::string without_line_breaks(std::string_view text);

}  // namespace swarf::step
