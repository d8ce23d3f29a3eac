// Decoding rule files, and writing them back as they were saved.
#include "swarf/rule_file.hpp"

#include <algorithm>
#include <filesystem>

#include "files.hpp"
#include "input/encoding.hpp"
#include "swarf/error.hpp"

namespace swarf {
namespace {

using namespace std::string_view_literals;

ByteLimit limit_of(const Limits& limits) { return {limits.rule_bytes, "rule_bytes"}; }

bool is_western(std::string_view bytes) {
  return !bytes.starts_with("\xef\xbb\xbf") && input::is_legacy(bytes);
}

std::string as_utf8(std::string_view bytes) {
  if (const auto form = input::wide_form_of(bytes)) return input::from_wide(bytes, *form);
  return is_western(bytes) ? input::from_western(bytes) : std::string(bytes);
}

bool has_only_crlf(std::string_view text) {
  const auto lines = std::ranges::count(text, '\n');
  return lines > 0 && std::ranges::count(text, '\r') == lines;
}

std::string with_crlf(std::string_view text) {
  std::string out;
  for (const char c : text) {
    if (c == '\n' && !out.ends_with('\r')) out += '\r';
    out += c;
  }
  return out;
}

std::string encoded_like(std::string_view old, std::string_view text, const std::string& path) {
  std::string utf8 = has_only_crlf(as_utf8(old)) ? with_crlf(text) : std::string(text);
  if (const auto form = input::wide_form_of(old)) return input::to_wide(utf8, *form);
  if (!is_western(old)) return utf8;
  if (auto bytes = input::to_western(utf8)) return std::move(*bytes);
  throw Error(path + ": cannot write: its code page lacks a letter of the new text; save it as UTF-8 first");
}

}  // namespace

std::string decode_rules(std::string_view bytes, const std::string& name, const Limits& limits) {
  limit_of(limits).demand(bytes.size(), name);
  std::string text = as_utf8(bytes);
  text.erase(text.find_last_not_of("\x1a\0"sv) + 1);
  if (text.find('\n') == std::string::npos) std::ranges::replace(text, '\r', '\n');
  return text;
}

std::string read_rule_file(const std::string& path, const Limits& limits) {
  return decode_rules(read_bytes(path, limit_of(limits)).view(), path, limits);
}

void write_rule_file(const std::string& path, std::string_view text) {
  std::error_code absent;
  replace_file(
      path, encoded_like(std::filesystem::is_regular_file(path, absent) ? read_file(path) : "", text, path));
}

}  // namespace swarf
