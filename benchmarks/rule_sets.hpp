// Profile rules in any number, as text. A smaller set is the start of a larger one.
#pragma once

#include <string>

namespace swarf::bench {

/// No two have the same face types. Each has three to seven faces and one condition.
std::string rules_by_types(int count);

/// A catalogue of grooves, chamfers and bearing seats: four patterns, whose rules differ only in their sizes.
std::string rules_by_sizes(int count);

}  // namespace swarf::bench
