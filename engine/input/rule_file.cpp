// Decoding rule files, and writing them back as they were saved.
#include "swarf/rule_file.hpp"

#include <algorithm>
#include <filesystem>

#include "base/files.hpp"
#include "input/encoding.hpp"
#include "swarf/error.hpp"

namespace swarf {
namespace {

using namespace std::string_view_literals;

ByteLimit limit_of(const Limits& limits) { return {limits.rule_bytes, "rule_bytes"}; }

constexpr std::string_view kUtf8Mark = "\xef\xbb\xbf";

std::string as_utf8(std::string_view bytes) {
  if (bytes.starts_with(kUtf8Mark)) return std::string(bytes.substr(kUtf8Mark.size()));
  if (const auto form = input::wide_form_of(bytes)) return input::from_wide(bytes, *form);
  return input::is_legacy(bytes) ? input::from_western(bytes) : std::string(bytes);
}

bool first_line_has_crlf(std::string_view text) { return text.substr(0, text.find('\n')).ends_with('\r'); }

/// Without the CR of each CRLF. A text that has no LF at all ends its lines in CR.
std::string with_lf(std::string text) {
  if (text.find('\r') == std::string::npos) return text;
  if (text.find('\n') == std::string::npos) std::ranges::replace(text, '\r', '\n');
  std::string out;
  for (const char c : text) {
    if (c == '\n' && out.ends_with('\r')) out.pop_back();
    out += c;
  }
  return out;
}

std::string with_crlf(std::string_view text) {
  std::string out;
  for (const char c : text) {
    if (c == '\n' && !out.ends_with('\r')) out += '\r';
    out += c;
  }
  return out;
}

}  // namespace

std::string decode_rules(std::string_view bytes, const std::string& name, const Limits& limits) {
  limit_of(limits).demand(bytes.size(), name);
  std::string text = as_utf8(bytes);
  text.erase(text.find_last_not_of("\x1a\0"sv) + 1);
  return with_lf(std::move(text));
}

std::string encode_rules(std::string_view text, std::string_view like, const std::string& name) {
  std::string utf8 = first_line_has_crlf(as_utf8(like)) ? with_crlf(text) : std::string(text);
  if (like.starts_with(kUtf8Mark)) return std::string(kUtf8Mark) + utf8;
  if (const auto form = input::wide_form_of(like)) return input::to_wide(utf8, *form);
  if (!input::is_legacy(like)) return utf8;
  if (auto bytes = input::to_western(utf8)) return std::move(*bytes);
  throw Error(name + ": cannot write: its code page lacks a letter of the new text; save it as UTF-8 first");
}

std::string read_rule_file(const std::string& path, const Limits& limits) {
  return decode_rules(read_bytes(path, limit_of(limits)).view(), path, limits);
}

void write_rule_file(const std::string& path, std::string_view text) {
  std::error_code absent;
  const std::string old = std::filesystem::is_regular_file(path, absent) ? read_file(path) : "";
  replace_file(path, encode_rules(text, old, path));
}

}  // namespace swarf
