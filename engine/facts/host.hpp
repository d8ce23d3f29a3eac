// A host program's predicates, as facts that rules can call.
#pragma once

#include <memory>
#include <span>

#include "facts/built_in.hpp"
#include "swarf/predicate.hpp"

namespace swarf::infer {

/// The built-in facts and then these. Throws `Error` for a predicate that is declared wrongly.
std::shared_ptr<const FactTable> facts_with(std::span<const Predicate> predicates);

}  // namespace swarf::infer
