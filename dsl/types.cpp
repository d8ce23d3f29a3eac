#include "dsl/types.hpp"

#include <array>
#include <numbers>

namespace swarf::dsl {

std::span<const Unit> units() {
  static constexpr std::array<Unit, 9> all = {{
      {"mm", types::length, 1},
      {"deg", types::angle, std::numbers::pi / 180},
      {"um", types::length, 0.001},
      {"cm", types::length, 10},
      {"m", types::length, 1000},
      {"inch", types::length, 25.4},
      {"rad", types::angle, 1},
      {"mm2", types::area, 1},
      {"mm3", types::volume, 1},
  }};
  return all;
}

}  // namespace swarf::dsl
