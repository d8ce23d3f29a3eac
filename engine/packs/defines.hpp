// Values given from outside, as a pack of `let` lines that loads last.
#pragma once

#include <span>

#include "dsl/rule_book.hpp"
#include "swarf/rules.hpp"

namespace swarf::packs {

/// Warns of a name that none of `packs` uses. Throws `Error` for a value that cannot stand for theirs.
dsl::Pack pack_of_defines(std::span<const Define> defines, std::span<const dsl::Pack> packs,
                          dsl::Diagnostics& diagnostics);

}  // namespace swarf::packs
