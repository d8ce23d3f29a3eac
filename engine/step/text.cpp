// The escapes of ISO 10303-21 strings, and the raw bytes that real files hold instead.
#include "step/text.hpp"

#include <algorithm>
#include <charconv>
#include <cstdint>
#include <optional>

#include "input/code_pages.hpp"
#include "input/encoding.hpp"

namespace swarf::step {
namespace {

/// A control character becomes a space.
void append(std::string& out, std::uint32_t code) {
  input::append_utf8(out, std::max<std::uint32_t>(code, ' '));
}

std::optional<std::uint32_t> hexadecimal(std::string_view text, std::size_t digits) {
  std::uint32_t value = 0;
  if (text.size() < digits) return std::nullopt;
  const char* last = text.data() + digits;
  if (std::from_chars(text.data(), last, value, 16).ptr != last) return std::nullopt;
  return value;
}

/// Each of these appends what the start of `text` stands for, and returns how many bytes that took.
std::size_t take_wide_run(std::string_view text, std::size_t digits, std::string& out) {
  constexpr std::string_view closing = "\\X0\\";
  std::string run;
  std::size_t at = closing.size();
  while (const auto code = hexadecimal(text.substr(at), digits)) {
    at += digits;
    const std::uint32_t low = hexadecimal(text.substr(at), digits).value_or(0);
    const auto pair = input::from_surrogates(*code, low);
    append(run, pair.value_or(*code));
    if (pair) at += digits;
  }
  if (!text.substr(at).starts_with(closing)) return 0;
  out += run;
  return at + closing.size();
}

/// A character from the upper half of the ISO 8859 part that `\P?\` chose: A is part 1, B is part 2...
void append_from_page(std::string& out, char lower_half, char page) {
  const unsigned code = static_cast<unsigned char>(lower_half) | 0x80U;
  if (page == 'A') return append(out, code);
  const std::string byte(1, static_cast<char>(code));
  out += input::from_code_page(byte, "ISO-8859-" + std::to_string(page - 'A' + 1)).value_or("\ufffd");
}

std::size_t take_escape(std::string_view text, char& page, std::string& out) {
  if (text.starts_with("''") || text.starts_with("\\\\")) {
    out += text.front();
    return 2;
  }
  if (text.size() < 4 || text.front() != '\\') return 0;
  if (text.starts_with("\\X2\\")) return take_wide_run(text, 4, out);
  if (text.starts_with("\\X4\\")) return take_wide_run(text, 8, out);
  if (const auto code = hexadecimal(text.substr(3), 2); code && text.starts_with("\\X\\")) {
    append(out, *code);
    return 5;
  }
  if (text.starts_with("\\S\\")) {
    append_from_page(out, text[3], page);
    return text.substr(3).starts_with("''") ? 5 : 4;
  }
  if (text[1] == 'P' && text[2] >= 'A' && text[2] <= 'I' && text[3] == '\\') {
    page = text[2];
    return 4;
  }
  return 0;
}

std::size_t take_character(std::string_view text, std::string& out) {
  const input::Character first = input::first_character(text);
  append(out, first.size > 0 ? first.code : input::from_western(text.front()));
  return std::max<std::size_t>(first.size, 1);
}

}  // namespace

std::string without_line_breaks(std::string_view text) {
  std::string joined(text);
  std::erase_if(joined, [](char c) { return c == '\n' || c == '\r'; });
  return joined;
}

std::string decode_text(std::string_view raw) {
  std::string joined = without_line_breaks(raw);
  if (input::is_legacy(joined)) joined = input::from_likeliest_code_page(joined);
  std::string out;
  char page = 'A';
  for (std::string_view rest = joined; !rest.empty();) {
    const std::size_t escape = take_escape(rest, page, out);
    rest.remove_prefix(escape > 0 ? escape : take_character(rest, out));
  }
  return out;
}

}  // namespace swarf::step
