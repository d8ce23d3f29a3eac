// How good a reading is. match/cover.hpp says what counts.
#pragma once

#include <compare>
#include <cstdint>

namespace swarf::infer {

/// Greater is better; those after `sense` count down from zero.
struct Merit {
  std::int64_t faces = 0, strength = 0, sense = 0;
  std::int64_t virtual_faces = 0, features = 0, corners = 0, generality = 0, rank = 0, depth = 0, section = 0;

  // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 takes the implied 0 for a pointer.
  friend auto operator<=>(const Merit&, const Merit&) = default;
};

}  // namespace swarf::infer
