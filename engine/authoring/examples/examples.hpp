// Runs the `example` and `counterexample` lines of rules.
#pragma once

#include <functional>

#include "match/knowledge.hpp"
#include "step/reader.hpp"

namespace swarf::infer {

/// The shape that an example draws. Throws `Error` for strokes that make no profile.
turning::Shape shape_of(const dsl::syntax::Example& example, const dsl::Rule& rule);

/// The same shape, turned end for end.
turning::Shape flipped(turning::Shape shape);

/// Reads the part that an example of the rule names.
using PartSource = std::function<step::Model(const dsl::Rule& rule, const std::string& file)>;

/// Why the line fails; empty if it passes.
///
/// An example passes if the rule's feature is found, against all other rules, with the values given. A
/// counterexample passes if the rule matches nowhere. A mirrored rule reads a drawn profile from the back.
/// Throws `Cancelled` if the watch does.
std::string run_example(const Knowledge& knowledge, const dsl::Rule& rule,
                        const dsl::syntax::Example& example, const PartSource& parts,
                        const Watch& watch = {});

}  // namespace swarf::infer
