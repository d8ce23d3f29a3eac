// Legacy code pages, which STEP strings use without saying so.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace swarf::input {

/// The bytes as UTF-8. Nothing if they are not of this code page, or the system does not have it.
std::optional<std::string> from_code_page(std::string_view bytes, const std::string& page);

/// Reads a name that is not UTF-8 in the code page that its bytes suggest: Windows-1252, Windows-1251,
/// Shift JIS or GBK. Nothing says which it is, so any other comes out as wrong letters.
std::string from_likeliest_code_page(std::string_view bytes);

}  // namespace swarf::input
