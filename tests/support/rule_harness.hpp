// Compiles rule text and runs it on profiles written as in an `example` line.
#pragma once

#include <string>
#include <vector>

#include "model/turning/profile.hpp"
#include "swarf/rules.hpp"

namespace swarf::test {

/// The rules of `text` alone, as the file "test.rules".
Rules rules_of(const std::string& text);

/// The shape of a profile such as "external (10, 30) (10, 0)".
turning::Shape drawn(const std::string& profile);

/// Everything that compiling `text` reports, rendered.
std::string diagnostics_of(const std::string& text);

/// The codes of the same, joined by spaces.
std::string codes_of(const std::string& text);

/// What the rules find along a profile, such as "groove[1-3] ?[4]"; segments count from 0.
std::string found_on(const Rules& rules, const std::string& profile);

/// The value of an expression in a rule whose `F1` is the whole profile.
std::string value_on(const std::string& expression, const std::string& profile,
                     const std::string& shared = "");

}  // namespace swarf::test
