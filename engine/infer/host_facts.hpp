// A host program's predicates, as facts that rules can call.
#pragma once

#include <memory>
#include <span>

#include "infer/facts.hpp"

namespace swarf::infer {

/// The built-in facts and then these. Throws `Error` for a predicate that is declared wrongly.
std::shared_ptr<const FactTable> facts_with(std::span<const Predicate> predicates);

/// Calls the fact of this number, which must be a host's.
dsl::Value ask_host(const FactTable& facts, std::size_t number, Context& context,
                    const dsl::Value* arguments);

}  // namespace swarf::infer
