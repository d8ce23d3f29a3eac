#include "dsl/types.hpp"

#include <algorithm>
#include <array>
#include <numbers>
#include <utility>

namespace swarf::dsl {

std::span<const Unit> units() {
  static constexpr std::array<Unit, 23> all = {{
      {"mm", types::length, 1},
      {"deg", types::angle, std::numbers::pi / 180},
      {"um", types::length, 0.001},
      {"cm", types::length, 10},
      {"m", types::length, 1000},
      {"inch", types::length, 25.4},
      {"rad", types::angle, 1},
      {"mm2", types::area, 1},
      {"mm3", types::volume, 1},
      {"cm3", types::volume, 1000},
      {"s", types::time, 1.0 / 60},
      {"min", types::time, 1},
      {"h", types::time, 60},
      {"g", types::mass, 1},
      {"kg", types::mass, 1000},
      {"lb", types::mass, 453.59237},
      {"mm_per_min", types::speed, 1},
      {"m_per_min", types::speed, 1000},
      {"inch_per_min", types::speed, 25.4},
      {"ft_per_min", types::speed, 304.8},
      {"rpm", types::rate, 1},
      {"cm3_per_min", types::flow, 1000},
      {"g_per_cm3", types::density, 0.001},
  }};
  return all;
}

const Unit* find_unit(std::string_view name) {
  const auto found = std::ranges::find(units(), name, &Unit::name);
  return found == units().end() ? nullptr : &*found;
}

std::string unit_names() {
  std::string names;
  for (const Unit& unit : units())
    (names += names.empty() ? "" : &unit == &units().back() ? " and " : ", ") += unit.name;
  return names;
}

std::string unit_of(Type type) {
  const auto power = [](const char* unit, int n) {
    return n == 0 ? "" : n == 1 ? unit : unit + std::to_string(n);
  };
  if (type.time == 0 && type.mass == 0) return power("mm", type.length) + power("deg", type.angle);
  std::string above;
  std::string below;
  for (const auto& [unit, n] :
       {std::pair("g", type.mass), {"mm", type.length}, {"deg", type.angle}, {"min", type.time}}) {
    if (n > 0) (above += above.empty() ? "" : " ") += power(unit, n);
    if (n < 0) (below += '/') += power(unit, -n);
  }
  return (above.empty() ? "1" : above) + below;
}

}  // namespace swarf::dsl
