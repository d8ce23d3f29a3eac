// Text in the encodings that editors and exporters use, to and from UTF-8.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace swarf::input {

inline constexpr std::uint32_t replacement_character = 0xfffd;

/// A number that is no character becomes U+FFFD.
void append_utf8(std::string& out, std::uint32_t code);

struct Character {
  std::uint32_t code = 0;
  std::size_t size = 0;  ///< In bytes; 0 if they are not UTF-8.
};

/// The UTF-8 character that `text`, which is not empty, starts with.
Character first_character(std::string_view text);

/// The character that two UTF-16 units make up, if they are a pair.
std::optional<std::uint32_t> from_surrogates(std::uint32_t high, std::uint32_t low);

/// UTF-16 or UTF-32.
struct WideForm {
  std::size_t unit = 2;  ///< In bytes.
  bool big_endian = false;
  bool marked = false;  ///< Whether it starts with a byte-order mark.
};

/// Goes by the byte-order mark, or else by the zero bytes in the first two characters.
std::optional<WideForm> wide_form_of(std::string_view bytes);

/// The mark is taken off by the first, and put on by the second.
std::string from_wide(std::string_view bytes, WideForm form);
std::string to_wide(std::string_view utf8, WideForm form);

/// Whether more of the characters beyond ASCII are invalid as UTF-8 than are valid.
bool is_legacy(std::string_view bytes);

/// Windows-1252, which has Latin-1's letters. Every byte has a character, so nothing is lost.
std::uint32_t from_western(char byte);
std::string from_western(std::string_view bytes);
/// Nothing if that code page lacks one of the characters.
std::optional<std::string> to_western(std::string_view utf8);

}  // namespace swarf::input
