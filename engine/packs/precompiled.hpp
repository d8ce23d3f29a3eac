// Loads rules from the images that are at hand, and compiles only what those do not hold.
#pragma once

#include "dsl/rule_book.hpp"
#include "swarf/rules.hpp"

namespace swarf::packs {

/// The book that compiling `load(sources)` gives, but perhaps abridged. It renews the library's cache.
std::unique_ptr<dsl::RuleBook> load_book(const RuleSources& sources, const dsl::Vocabulary& vocabulary,
                                         dsl::Diagnostics& diagnostics);

}  // namespace swarf::packs
