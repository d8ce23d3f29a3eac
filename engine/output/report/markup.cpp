#include "output/report/markup.hpp"

#include "swarf/text.hpp"

namespace swarf::report {

std::string escaped(std::string_view text) {
  // `printable` leaves valid UTF-8 with no control character. XML also forbids U+FFFE and U+FFFF.
  std::string allowed = printable(text);
  for (const std::string_view forbidden : {"\xEF\xBF\xBE", "\xEF\xBF\xBF"}) {
    for (std::size_t at = 0; (at = allowed.find(forbidden, at)) != std::string::npos;)
      allowed.erase(at, forbidden.size());
  }
  std::string out;
  for (const char c : allowed) {
    switch (c) {
      case '&': out += "&amp;"; break;
      case '<': out += "&lt;"; break;
      case '>': out += "&gt;"; break;
      case '"': out += "&quot;"; break;
      default: out += c;
    }
  }
  return out;
}

}  // namespace swarf::report
