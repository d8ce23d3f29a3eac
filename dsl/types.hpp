// The types and units of the rule language.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>

namespace swarf::dsl {

/// `invalid` is the type of an expression whose fault has been reported; it fits everywhere.
enum class Kind : std::uint8_t { invalid, truth, number, text, vector, object, row };

struct Type {
  Kind kind = Kind::invalid;
  std::int8_t length = 0, angle = 0;  ///< Powers of the millimetre and of the radian.
  std::uint8_t depth = 0;             ///< 1 for a list, 2 for a list of lists.
  std::uint32_t detail = 0;           ///< The table of a row; the selector of an object, or 0 for any.
  std::uint8_t object = 0;            ///< Which of the vocabulary's kinds an object is.
  std::int8_t time = 0, mass = 0;     ///< Powers of the minute and of the gram.

  static constexpr Type of_object(std::uint8_t number) { return {.kind = Kind::object, .object = number}; }

  [[nodiscard]] constexpr bool is(Kind wanted) const { return kind == wanted && depth == 0; }
  [[nodiscard]] constexpr bool valid() const { return kind != Kind::invalid; }
  [[nodiscard]] constexpr Type list() const {
    return {kind, length, angle, std::uint8_t(depth + 1), detail, object, time, mass};
  }
  [[nodiscard]] constexpr Type item() const {
    return {kind, length, angle, std::uint8_t(depth - 1), detail, object, time, mass};
  }

  friend constexpr bool operator==(const Type& a, const Type& b) {
    return a.kind == b.kind && a.length == b.length && a.angle == b.angle && a.depth == b.depth &&
           a.object == b.object && a.time == b.time && a.mass == b.mass &&
           (a.kind != Kind::row || a.detail == b.detail);
  }
};

namespace types {
inline constexpr Type truth{Kind::truth}, text{Kind::text}, number{Kind::number};
inline constexpr Type length{Kind::number, 1}, area{Kind::number, 2}, volume{Kind::number, 3};
inline constexpr Type angle{Kind::number, 0, 1};
inline constexpr Type time{.kind = Kind::number, .time = 1}, rate{.kind = Kind::number, .time = -1};
inline constexpr Type speed{.kind = Kind::number, .length = 1, .time = -1};
inline constexpr Type flow{.kind = Kind::number, .length = 3, .time = -1};
inline constexpr Type mass{.kind = Kind::number, .mass = 1},
    density{.kind = Kind::number, .length = -3, .mass = 1};
inline constexpr Type direction{Kind::vector}, point{Kind::vector, 1};
}  // namespace types

struct Unit {
  std::string_view name;
  Type type;
  double scale;  ///< Its size in millimetres, radians, minutes and grams.
};

std::span<const Unit> units();
/// Null if there is none of that name.
const Unit* find_unit(std::string_view name);
/// All their names, for a message.
std::string unit_names();

/// The unit in which a report gives such a quantity: "mm2", "mm/min", or empty.
std::string unit_of(Type type);

}  // namespace swarf::dsl
