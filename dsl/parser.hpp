// Rule text in, syntax tree out.
#pragma once

#include <optional>

#include "dsl/syntax.hpp"

namespace swarf::dsl {

/// Errors past about this many are not listed. Placing each one, and finding its hint, takes a pass over the
/// file.
inline constexpr std::size_t most_errors = 200;

/// Whether there are enough diagnostics, ending in an error, that more errors would help nobody.
inline bool flooded(const Diagnostics& diagnostics) {
  return diagnostics.size() >= most_errors && diagnostics.back().severity == Severity::error;
}

/// Reports each line that it cannot read, and goes on with the next.
syntax::File parse(const SourcePtr& source, Diagnostics& diagnostics);

/// Reads a source that holds one expression.
std::optional<syntax::Expr> parse_expression(const SourcePtr& source, Diagnostics& diagnostics);

/// A suggestion, if `word` looks like a slip for a word that starts a line.
std::string keyword_suggestion(std::string_view word);

/// `text` as a string literal of the rule language.
std::string quoted(std::string_view text);

}  // namespace swarf::dsl
