// What a reading gains and loses by its features, from the table `reading_points` in the rules.
#pragma once

#include <cstdint>

#include "dsl/rule_book.hpp"

namespace swarf::infer {

/// None is below zero, so a further feature never improves a reading but by its faces. All are 0 without the
/// table.
struct Points {
  std::int64_t named_face = 0;  ///< Gained; the others are lost.
  std::int64_t feature = 0, virtual_face = 0, askew = 0, deep = 0, edgewise = 0, filleted = 0;
};

/// Of several such tables, the last that overrides holds, or else the first.
Points points_in(const dsl::RuleBook& book);

}  // namespace swarf::infer
