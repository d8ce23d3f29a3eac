// The types and units of the rule language.
#pragma once

#include <cstdint>
#include <span>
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

  static constexpr Type of_object(std::uint8_t number) { return {.kind = Kind::object, .object = number}; }

  [[nodiscard]] constexpr bool is(Kind wanted) const { return kind == wanted && depth == 0; }
  [[nodiscard]] constexpr bool valid() const { return kind != Kind::invalid; }
  [[nodiscard]] constexpr Type list() const {
    return {kind, length, angle, std::uint8_t(depth + 1), detail, object};
  }
  [[nodiscard]] constexpr Type item() const {
    return {kind, length, angle, std::uint8_t(depth - 1), detail, object};
  }

  friend constexpr bool operator==(const Type& a, const Type& b) {
    return a.kind == b.kind && a.length == b.length && a.angle == b.angle && a.depth == b.depth &&
           a.object == b.object && (a.kind != Kind::row || a.detail == b.detail);
  }
};

namespace types {
inline constexpr Type truth{Kind::truth}, text{Kind::text}, number{Kind::number};
inline constexpr Type length{Kind::number, 1}, area{Kind::number, 2}, volume{Kind::number, 3};
inline constexpr Type angle{Kind::number, 0, 1};
inline constexpr Type direction{Kind::vector}, point{Kind::vector, 1};
}  // namespace types

struct Unit {
  std::string_view name;
  Type type;
  double scale;  ///< Millimetres or radians in one of it.
};

std::span<const Unit> units();

}  // namespace swarf::dsl
