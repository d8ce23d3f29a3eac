// Where a loaded rule stands in its source, for tools that show or change it.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "swarf/rules.hpp"

namespace swarf {

struct WrittenRule {
  std::string type, file;
  int line = 0;
  /// From its description to its closing brace.
  std::string text;
  /// Of `text` in the file, in bytes.
  std::size_t offset = 0;
  bool overrides = false;  ///< It is written with `override`.
};

/// The rule with this type or name. A user's rule is preferred to a standard one.
std::optional<WrittenRule> find_rule(const Rules& rules, std::string_view type_or_name);

/// The shared predicate, `let` or table of this name, which is then its `type`. Of several, the last loaded.
std::optional<WrittenRule> find_definition(const Rules& rules, std::string_view name);

/// The text of a loaded file, with a `needs` line for each other pack that it uses or overrides and that its
/// own pack does not name yet. Throws `Error` if no such file is loaded.
std::string with_needs(const Rules& rules, const std::string& file);

}  // namespace swarf
