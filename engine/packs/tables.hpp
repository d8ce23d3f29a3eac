// Tables that rule files take from CSV files.
#pragma once

#include "dsl/rule_book.hpp"
#include "swarf/limits.hpp"

namespace swarf::packs {

/// Gives each such table of the pack its rows. A pack file's tables see only its own files.
void read_tables(dsl::Pack& pack, const Limits& limits, dsl::Diagnostics& diagnostics);

}  // namespace swarf::packs
