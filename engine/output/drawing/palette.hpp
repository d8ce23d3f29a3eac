// The colours of a drawing.
#pragma once

#include <string_view>

namespace swarf::drawing {

/// No family has this colour.
constexpr std::string_view kUndefinedColour = "#e0001b";

/// "#rrggbb". A family of the user's own gets a colour from its name.
std::string_view family_colour(std::string_view family);

}  // namespace swarf::drawing
