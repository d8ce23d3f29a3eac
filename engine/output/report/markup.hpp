// Users' text in HTML and SVG.
#pragma once

#include <string>
#include <string_view>

namespace swarf::report {

/// For an element's text or a quoted attribute.
std::string escaped(std::string_view text);

}  // namespace swarf::report
