// Finds the rule files that a caller asks for, parses them and sorts them into packs.
#pragma once

#include "dsl/rule_book.hpp"
#include "packs/store.hpp"
#include "step/reader.hpp"
#include "swarf/rules.hpp"

namespace swarf::packs {

/// The standard packs by name, the installed ones by name, then the caller's in the order given. Of packs
/// with one name, only the last of those is loaded. Throws `Error` for a source that is not there.
std::vector<dsl::Pack> load(const RuleSources& sources, dsl::Diagnostics& diagnostics);

/// Gives the abridged tree of a standard or installed file, or null if that has to be parsed.
using Abridger = std::function<FilePtr(const dsl::SourcePtr&)>;

/// The same, with `shelf` in the place of the library.
std::vector<dsl::Pack> load(const RuleSources& sources, const Shelf& shelf, dsl::Diagnostics& diagnostics,
                            const Abridger& abridge = {});

/// An example names its part relative to the rule's own file. A pack file's rules see only its own parts.
step::Model example_part(const dsl::Rule& rule, const std::string& file);

/// The `.rules` files at or below a path, sorted.
std::vector<std::string> rule_files(const std::string& path);

}  // namespace swarf::packs
