// The JSON writer: separators, indentation and string escapes.
#include "swarf/json_writer.hpp"

#include <array>
#include <charconv>
#include <cmath>
#include <limits>
#include <utility>

#include "swarf/text.hpp"

namespace swarf {
namespace {

bool is_plain(std::string_view text) {
  static constexpr auto special = [] {
    std::array<std::uint8_t, 256> table{};
    for (std::size_t c = 0; c < table.size(); ++c)
      table[c] = c < ' ' || c > '~' || c == '"' || c == '\\' ? 1 : 0;
    return table;
  }();
  unsigned found = 0;
  for (const char c : text) found |= special[static_cast<unsigned char>(c)];
  return found == 0;
}

void append_escaped(std::string& out, std::string_view text) {
  constexpr std::string_view kHex = "0123456789abcdef";
  const std::string valid = valid_utf8(text);
  for (std::size_t i = 0; i < valid.size(); ++i) {
    auto byte = static_cast<unsigned char>(valid[i]);
    // U+0080 to U+009F are legal in JSON, but a terminal would obey them.
    const bool upper_control = byte == 0xC2 && static_cast<unsigned char>(valid[i + 1]) < 0xA0;
    if (upper_control) byte = static_cast<unsigned char>(valid[++i]);
    if (byte == '"' || byte == '\\') {
      out += {'\\', valid[i]};
    } else if (byte == '\n') {
      out += "\\n";
    } else if (upper_control || byte < ' ' || byte == 0x7F) {
      out += {'\\', 'u', '0', '0', kHex[byte / 16], kHex[byte % 16]};
    } else {
      out += valid[i];
    }
  }
}

}  // namespace

JsonWriter& JsonWriter::begin(char opener, char closer, Layout layout) {
  separate();
  const bool inside_block = levels_.empty() || levels_.back().broken;
  levels_.push_back({closer, style_ == Style::indented && layout == Layout::block && inside_block});
  out_ += opener;
  return *this;
}

JsonWriter& JsonWriter::end() {
  const Level level = levels_.back();
  levels_.pop_back();
  if (level.broken && !level.empty) break_line();
  out_ += level.closer;
  return *this;
}

JsonWriter& JsonWriter::key(std::string_view name) {
  string(name);
  out_ += ':';
  if (style_ == Style::indented) out_ += ' ';
  after_key_ = true;
  return *this;
}

JsonWriter& JsonWriter::string(std::string_view text) {
  separate();
  out_ += '"';
  if (is_plain(text)) {
    out_ += text;
  } else {
    append_escaped(out_, text);
  }
  out_ += '"';
  return *this;
}

JsonWriter& JsonWriter::number(double value, int decimals) {
  if (!std::isfinite(value)) return null();
  separate();
  append_decimal(out_, value, decimals);
  return *this;
}

JsonWriter& JsonWriter::integer(std::uint64_t value) {
  separate();
  std::array<char, std::numeric_limits<std::uint64_t>::digits10 + 1> digits{};
  out_.append(digits.data(), static_cast<std::size_t>(std::to_chars(digits.begin(), digits.end(), value).ptr -
                                                      digits.data()));
  return *this;
}

JsonWriter& JsonWriter::boolean(bool value) {
  separate();
  out_ += value ? "true" : "false";
  return *this;
}

JsonWriter& JsonWriter::null() {
  separate();
  out_ += "null";
  return *this;
}

JsonWriter& JsonWriter::strings(const std::vector<std::string>& texts, Layout layout) {
  begin_array(layout);
  for (const std::string& text : texts) string(text);
  return end();
}

std::string JsonWriter::finish() {
  out_ += '\n';
  return std::exchange(out_, {});
}

void JsonWriter::separate() {
  if (std::exchange(after_key_, false) || levels_.empty()) return;
  Level& level = levels_.back();
  const bool first = std::exchange(level.empty, false);
  if (!first) out_ += ',';
  if (level.broken) {
    break_line();
  } else if (!first && style_ == Style::indented) {
    out_ += ' ';
  }
}

void JsonWriter::break_line() {
  out_ += '\n';
  out_.append(2 * levels_.size(), ' ');
}

}  // namespace swarf
