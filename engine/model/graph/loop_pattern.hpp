// Matches a loop's string of primitives against a pattern, from any starting edge and either way round.
#pragma once

#include <string_view>

namespace swarf::graph {

/// Throws `Error` for a faulty pattern. docs/internals/graph.md has the syntax.
bool loop_matches(std::string_view primitives, std::string_view pattern);

}  // namespace swarf::graph
