// Whether a pack is sound in itself, and how it gets on with the rules that are there.
#pragma once

#include "match/knowledge.hpp"
#include "packs/store.hpp"

namespace swarf::packs {

/// Compiles the pack with only the packs that it needs, checks it, and runs its examples against the
/// standard rules. Throws for an error or a failed example.
Inspection inspect(const Shelved& pack, Shelf shelf);

/// A sentence for each feature type that one of the `added` packs shares with another pack, and for each
/// example that fails `after` but not `before`, which may be null.
std::vector<std::string> clashes(const infer::Knowledge* before, const infer::Knowledge& after,
                                 const std::vector<Pack>& added);

}  // namespace swarf::packs
