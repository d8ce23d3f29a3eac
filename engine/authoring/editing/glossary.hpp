// What the language's own words mean. Facts, units and kinds of object are described by the engine's tables.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>

namespace swarf::editing {

/// Where a word may stand.
enum class Use : std::uint8_t {
  item,     ///< At the start of a line outside rules.
  line,     ///< At the start of a line of a rule.
  binding,  ///< After the name in a line that binds.
  face_type,
  side,  ///< After `on`.
  severity,
  example,
  table,      ///< After a table's name.
  operation,  ///< In an expression.
  function,
};

struct Term {
  Use use;
  std::string_view word, form, meaning;
};

std::span<const Term> glossary();

/// Null if there is none.
const Term* find_term(std::string_view word, Use use);

}  // namespace swarf::editing
