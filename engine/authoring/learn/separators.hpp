// The conditions that narrowing may add to a rule, from the simplest on.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "dsl/syntax.hpp"

namespace swarf::learn {

/// Conditions without figures: corners, guides' types, and one point or size against another.
std::vector<std::string> plain_conditions(const dsl::syntax::Rule& rule);

/// Something to set a limit on.
struct Measure {
  std::string text;
  std::string unit;  ///< "deg", "mm", or empty for a ratio.
};

/// Angles and proportions, which hold at any size, and then lengths.
std::vector<Measure> measures(const dsl::syntax::Rule& rule);

/// Tells the user that the first of these conditions was added, and names a few of the others.
std::vector<std::string> notes_on(const std::vector<std::string>& conditions);

/// A limit at the roundest figure that lies well between the value to keep and the one to refuse. Both are
/// in the measure's unit.
std::optional<std::string> limit_between(const Measure& measure, double kept, double refused);

}  // namespace swarf::learn
