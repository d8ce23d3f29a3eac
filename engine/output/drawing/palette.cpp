// Families that meet often on a turned part differ most in hue.
#include "output/drawing/palette.hpp"

#include <array>
#include <utility>

namespace swarf::drawing {
namespace {

using Entry = std::pair<std::string_view, std::string_view>;

constexpr std::array kFamilies = {
    Entry{"face", "#5f6b7a"},    Entry{"cylinder", "#2a6fbb"}, Entry{"taper", "#0e9594"},
    Entry{"chamfer", "#b38600"}, Entry{"fillet", "#3c9a3c"},   Entry{"contour", "#8c564b"},
    Entry{"groove", "#e07000"},  Entry{"undercut", "#c2459b"}, Entry{"bore", "#7b4fc9"},
    Entry{"hole", "#a0309f"},    Entry{"pattern", "#4b3fb0"},  Entry{"keyway", "#00806a"},
    Entry{"flat", "#6f8500"},    Entry{"pocket", "#0088b0"},   Entry{"slot", "#a85a1c"},
    Entry{"step", "#3f7f5f"},    Entry{"passage", "#5a6fd0"},  Entry{"boss", "#8a7345"},
    Entry{"thread", "#8f3a62"},  Entry{"teeth", "#2f5f73"},    Entry{"knurl", "#756a9c"},
};

}  // namespace

std::string_view family_colour(std::string_view family) {
  std::size_t sum = 0;
  for (const auto& [name, colour] : kFamilies) {
    if (name == family) return colour;
  }
  for (const char c : family) sum += static_cast<unsigned char>(c);
  return kFamilies[sum % kFamilies.size()].second;
}

}  // namespace swarf::drawing
