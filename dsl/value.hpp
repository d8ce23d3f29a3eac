// A value on the machine. Its type is known when the rule is compiled, so it carries no tag.
#pragma once

#include <bit>
#include <cstdint>
#include <limits>
#include <span>
#include <string>

namespace swarf::dsl {

/// Names an object of a kind that the host declares, or a run of such objects.
struct Reference {
  std::size_t index = 0;    ///< Of the object, or of the first in a run.
  std::uint32_t count = 0;  ///< Of a run.
  std::uint32_t owner =
      0;  ///< Which of the host's rows the run lies in; 0 for the one that is being matched.
};

struct Triple {
  double x = 0, y = 0, z = 0;
};

/// A number, a truth, a vector, a text, a list or a reference. Read it as what it was made from.
class Value {
 public:
  constexpr Value() = default;
  constexpr Value(double number) : x(number) {}

  /// A value that does not exist, such as the radius of a plane.
  static constexpr Value missing() { return std::numeric_limits<double>::quiet_NaN(); }
  static constexpr Value truth(bool holds) { return holds ? 1.0 : 0.0; }
  /// A count, or a reference to one object.
  static constexpr Value whole(std::size_t n) { return static_cast<double>(static_cast<std::int64_t>(n)); }
  static constexpr Value of(Triple vector) { return {vector.x, word_of(vector.y), word_of(vector.z)}; }
  static constexpr Value of(Reference run) { return {whole(run.index).x, run.count, run.owner}; }
  static Value of(const std::string& words) { return {0, word_of(&words), 0}; }
  /// A list may stand for an object of the host's, as its walls do for a chain. `owner` is 0 if it does not.
  static Value of(std::span<const Value> list, std::uint32_t owner = 0) {
    return {whole(list.size()).x, word_of(list.data()), owner};
  }
  /// For the machine, which works out a run's place as a number.
  static constexpr Value run_at(double first, std::uint32_t count) { return {first, count, 0}; }

  [[nodiscard]] constexpr bool known() const { return x >= -std::numeric_limits<double>::infinity(); }
  [[nodiscard]] constexpr bool holds() const { return x == 1; }
  [[nodiscard]] constexpr std::size_t index() const {
    return static_cast<std::size_t>(static_cast<std::int64_t>(x));
  }
  [[nodiscard]] constexpr Triple vector() const {
    return {x, std::bit_cast<double>(first_), std::bit_cast<double>(second_)};
  }
  [[nodiscard]] constexpr Reference reference() const {
    return {known() ? index() : 0, static_cast<std::uint32_t>(first_), owner()};
  }
  [[nodiscard]] constexpr std::uint32_t owner() const { return static_cast<std::uint32_t>(second_); }
  [[nodiscard]] const std::string& text() const { return *static_cast<const std::string*>(address()); }
  [[nodiscard]] std::span<const Value> list() const {
    return {static_cast<const Value*>(address()), known() ? index() : 0};
  }
  /// Where a text or a list is kept.
  [[nodiscard]] const void* address() const {
    return std::bit_cast<const void*>(static_cast<std::uintptr_t>(first_));
  }
  /// Whether `x` is all that there is to it.
  [[nodiscard]] constexpr bool is_plain() const { return first_ == 0 && second_ == 0; }

  /// The number, a vector's first component, a list's length or a reference's index. NaN if it is missing.
  double x = 0;

 private:
  constexpr Value(double number, std::uint64_t first, std::uint64_t second)
      : x(number), first_(first), second_(second) {}

  static constexpr std::uint64_t word_of(double number) { return std::bit_cast<std::uint64_t>(number); }
  static std::uint64_t word_of(const void* address) { return std::bit_cast<std::uintptr_t>(address); }

  std::uint64_t first_ = 0, second_ = 0;
};

}  // namespace swarf::dsl
