// Keeps names out of Open CASCADE's hands, and puts them into its STEP text as ISO 10303-21 strings.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace swarf::occt {

class Names {
 public:
  /// `name` is valid UTF-8.
  std::string token_for(std::string_view name) {
    encoded_.push_back(encode(name));
    return mark + std::to_string(encoded_.size() - 1) + mark;
  }

  /// `text` with each token's name in its place.
  [[nodiscard]] std::string put_into(std::string_view text) const {
    std::string result;
    for (std::size_t open = text.find(mark); open != std::string_view::npos; open = text.find(mark)) {
      const std::size_t close = text.find(mark, open + 1);
      result += text.substr(0, open);
      result += encoded_.at(std::stoul(std::string(text.substr(open + 1, close - open - 1))));
      text.remove_prefix(close + 1);
    }
    return result += text;
  }

 private:
  static constexpr char mark = '~';

  /// Takes one character off the front.
  static std::uint32_t take_code(std::string_view& text) {
    const auto lead = static_cast<unsigned char>(text.front());
    const auto size = static_cast<std::size_t>(std::max(std::countl_one(lead), 1));
    std::uint32_t code = size == 1 ? lead : lead & (0x7fU >> size);
    for (const char next : text.substr(1, size - 1))
      code = code << 6U | (static_cast<unsigned char>(next) & 0x3fU);
    text.remove_prefix(std::min(size, text.size()));
    return code;
  }

  static std::string encode(std::string_view name) {
    constexpr std::string_view digits = "0123456789ABCDEF";
    std::string text;
    while (!name.empty()) {
      const std::uint32_t code = take_code(name);
      if (code >= ' ' && code <= '~') {
        text.append(code == '\'' || code == '\\' ? 2 : 1, static_cast<char>(code));
        continue;
      }
      const bool wide = code > 0xffff;
      text += wide ? "\\X4\\" : "\\X2\\";
      for (unsigned shift = wide ? 32 : 16; shift > 0; shift -= 4) text += digits[code >> (shift - 4) & 0xfU];
      text += "\\X0\\";
    }
    return text;
  }

  std::vector<std::string> encoded_;
};

}  // namespace swarf::occt
