#include "dsl/edit.hpp"

#include <algorithm>

namespace swarf::dsl {

std::string with_breaks(std::string_view text, std::string_view line_break) {
  std::string result;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '\n') {
      result += line_break;
    } else if (!text.substr(i).starts_with("\r\n")) {
      result += text[i];
    }
  }
  return result;
}

std::string apply_edits(const std::string& text, std::vector<Edit> edits) {
  const std::string_view line_break = text.find("\r\n") == std::string::npos ? "\n" : "\r\n";
  std::ranges::stable_sort(edits, {}, [](const Edit& edit) { return edit.span.begin; });
  std::string result;
  std::size_t copied = 0;
  for (const Edit& edit : edits) {
    result += text.substr(copied, edit.span.begin - copied) + with_breaks(edit.text, line_break);
    copied = edit.span.end;
  }
  return result + text.substr(copied);
}

}  // namespace swarf::dsl
