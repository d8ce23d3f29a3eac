// The comparison of two rule sets on some parts, which `diff` and `pack diff` share.
#pragma once

#include "repl/command.hpp"
#include "swarf/rules.hpp"

namespace swarf::repl {

/// Prints the features that change, as text.
Status compare_parts(const Rules& before, const Rules& after, const std::vector<std::string>& paths,
                     const Limits& limits);

}  // namespace swarf::repl
