// Small operations on rule text that need no parser.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace swarf::repl {

/// `addition` after `text` and a blank line, ending in a line break.
std::string appended(const std::string& text, std::string_view addition);

/// `text` without these bytes, and without the blank line that they would leave.
std::string without(const std::string& text, std::size_t offset, std::size_t size);

/// Both changes to `base`; nothing unless all that one changed lies above all that the other did.
std::optional<std::string> merged(const std::string& base, const std::string& ours,
                                  const std::string& theirs);

/// Whether a line opens something that belongs in a rule file.
bool starts_rule_text(std::string_view line);

/// Whether more lines must follow: a bracket is open, or it ends in an operator, or is only comments.
bool is_unfinished(std::string_view text);

/// What some rule text starts with.
struct Declaration {
  std::string word;  ///< Such as "feature" or "let"; empty if it declares nothing.
  std::string name;
  bool overrides = false;

  [[nodiscard]] bool is_rule() const;
};

Declaration declaration_of(std::string_view text);

/// With `override` before its first word.
std::string as_override(const std::string& text);

}  // namespace swarf::repl
