// The oracle for the compiler, the index and the machine: walks syntax trees over whole-numbered polylines,
// trying every rule on every bundle, and shares no code with them.
#pragma once

#include <string>
#include <vector>

#include "dsl/syntax.hpp"

namespace swarf::test {

/// In the form of `found_on`.
std::string interpret(const dsl::syntax::File& file, const std::vector<dsl::syntax::Point>& points,
                      bool internal);

}  // namespace swarf::test
