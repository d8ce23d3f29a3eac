// Compiles what a library holds, or would hold after a change.
#pragma once

#include "match/knowledge.hpp"
#include "packs/store.hpp"

namespace swarf::packs {

/// Throws `RuleError`.
infer::Knowledge compile(const RuleSources& sources, const Shelf& shelf, dsl::Diagnostics& diagnostics);

/// The standard packs and the shelf's enabled ones. Throws `RuleError`.
infer::Knowledge compile_shelf(const Shelf& shelf);

/// Null if the library does not compile, as may happen after swarf itself has changed.
std::unique_ptr<infer::Knowledge> try_compiling(const Shelf& shelf);

}  // namespace swarf::packs
