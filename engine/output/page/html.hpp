// Writing HTML in which text stays text, and which may load nothing.
#pragma once

#include <initializer_list>
#include <string>
#include <string_view>

namespace swarf::page {

/// A relative URL that means this path and nothing else.
std::string url_of(std::string_view path);

std::string base64(std::string_view bytes);

/// An element that holds JSON for a script to read.
std::string data_element(std::string_view id, std::string_view json);

/// A whole document. Its Content-Security-Policy admits this style and these scripts, which run in order.
std::string document(std::string_view title, std::string_view style, std::string_view body,
                     std::initializer_list<std::string_view> scripts = {});

}  // namespace swarf::page
