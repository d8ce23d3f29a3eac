// UTF-8, UTF-16, UTF-32 and Windows-1252.
#include "input/encoding.hpp"

#include <algorithm>
#include <array>

namespace swarf::input {
namespace {

constexpr std::uint32_t kMark = 0xfeff;
constexpr std::uint32_t kHighSurrogate = 0xd800, kLowSurrogate = 0xdc00, kFirstPaired = 0x10000;

/// The bytes from 0x80, where Windows-1252 differs from Latin-1.
constexpr std::u16string_view kWesternExtras = u"€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

constexpr bool is_character(std::uint32_t code) {
  return code <= 0x10ffff && (code < 0xd800 || code > 0xdfff);
}

std::size_t shift_of(std::size_t byte, WideForm form) {
  return 8 * (form.big_endian ? form.unit - 1 - byte : byte);
}

/// Zero past the end.
std::uint32_t unit_at(std::string_view bytes, std::size_t at, WideForm form) {
  if (at + form.unit > bytes.size()) return 0;
  std::uint32_t code = 0;
  for (std::size_t i = 0; i < form.unit; ++i)
    code |= std::uint32_t{static_cast<unsigned char>(bytes[at + i])} << shift_of(i, form);
  return code;
}

void append_unit(std::string& out, std::uint32_t code, WideForm form) {
  for (std::size_t i = 0; i < form.unit; ++i) out += static_cast<char>(code >> shift_of(i, form));
}

/// Takes one character off the text, or one byte that is none.
std::uint32_t take_character(std::string_view& text) {
  const Character first = first_character(text);
  text.remove_prefix(std::max<std::size_t>(first.size, 1));
  return first.size > 0 ? first.code : replacement_character;
}

}  // namespace

void append_utf8(std::string& out, std::uint32_t code) {
  if (code < 0x80) {
    out += static_cast<char>(code);
    return;
  }
  if (!is_character(code)) code = replacement_character;
  const int trailing = 1 + static_cast<int>(code >= 0x800) + static_cast<int>(code >= 0x10000);
  out += static_cast<char>((0xff80U >> trailing) | (code >> (6 * trailing)));
  for (int i = trailing - 1; i >= 0; --i) out += static_cast<char>(0x80 | ((code >> (6 * i)) & 0x3f));
}

Character first_character(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text.front());
  if (lead < 0x80) return {lead, 1};
  if (lead < 0xc2 || lead > 0xf4) return {};
  const std::size_t size =
      2 + static_cast<std::size_t>(lead >= 0xe0) + static_cast<std::size_t>(lead >= 0xf0);
  if (text.size() < size) return {};
  std::uint32_t code = lead & (0x7fU >> size);
  for (const char c : text.substr(1, size - 1)) {
    const auto byte = static_cast<unsigned char>(c);
    if ((byte & 0xc0) != 0x80) return {};
    code = code << 6 | (byte & 0x3fU);
  }
  const bool overlong = (size == 3 && code < 0x800) || (size == 4 && code < 0x10000);
  return is_character(code) && !overlong ? Character{code, size} : Character{};
}

std::optional<std::uint32_t> from_surrogates(std::uint32_t high, std::uint32_t low) {
  if (high >> 10 != kHighSurrogate >> 10 || low >> 10 != kLowSurrogate >> 10) return std::nullopt;
  return kFirstPaired + ((high & 0x3ff) << 10) + (low & 0x3ff);
}

std::optional<WideForm> wide_form_of(std::string_view bytes) {
  const auto is_ascii = [](std::uint32_t code) { return code >= '\t' && code <= '~'; };
  for (WideForm form : {WideForm{4, false}, WideForm{4, true}, WideForm{2, false}, WideForm{2, true}}) {
    const std::uint32_t first = unit_at(bytes, 0, form);
    form.marked = first == kMark;
    if (form.marked || (is_ascii(first) && is_ascii(unit_at(bytes, form.unit, form)))) return form;
  }
  return std::nullopt;
}

std::string from_wide(std::string_view bytes, WideForm form) {
  std::string out;
  out.reserve(bytes.size());  // Room to spare costs nothing until it is touched, and growing would copy.
  for (std::size_t at = form.marked ? form.unit : 0; at + form.unit <= bytes.size(); at += form.unit) {
    const std::uint32_t code = unit_at(bytes, at, form);
    const auto pair =
        code < kHighSurrogate ? std::nullopt : from_surrogates(code, unit_at(bytes, at + form.unit, form));
    if (pair) at += form.unit;
    append_utf8(out, pair.value_or(code));
  }
  return out;
}

std::string to_wide(std::string_view utf8, WideForm form) {
  std::string out;
  if (form.marked) append_unit(out, kMark, form);
  while (!utf8.empty()) {
    const std::uint32_t code = take_character(utf8);
    const bool paired = form.unit == 2 && code >= kFirstPaired;
    if (paired) append_unit(out, kHighSurrogate + ((code - kFirstPaired) >> 10), form);
    append_unit(out, paired ? kLowSurrogate + (code & 0x3ff) : code, form);
  }
  return out;
}

bool is_legacy(std::string_view bytes) {
  std::size_t valid = 0, invalid = 0;
  for (std::size_t at = 0; at < bytes.size(); ++at) {
    if (static_cast<unsigned char>(bytes[at]) < 0x80) continue;
    const std::size_t size = first_character(bytes.substr(at)).size;
    ++(size > 0 ? valid : invalid);
    if (size > 0) at += size - 1;
  }
  return invalid > valid;
}

std::uint32_t from_western(char byte) {
  const std::uint32_t code = static_cast<unsigned char>(byte);
  return code >= 0x80 && code - 0x80 < kWesternExtras.size() ? kWesternExtras[code - 0x80] : code;
}

std::string from_western(std::string_view bytes) {
  std::string out;
  for (const char byte : bytes) append_utf8(out, from_western(byte));
  return out;
}

std::optional<std::string> to_western(std::string_view utf8) {
  std::string out;
  while (!utf8.empty()) {
    const std::uint32_t code = take_character(utf8);
    const std::size_t extra = kWesternExtras.find(static_cast<char16_t>(code));
    out += static_cast<char>(extra == std::u16string_view::npos ? code : 0x80 + extra);
    if (from_western(out.back()) != code) return std::nullopt;
  }
  return out;
}

}  // namespace swarf::input
