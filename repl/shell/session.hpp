// What the shell's commands work on: the rules, the loaded part and the chosen faces.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "repl/shell/console.hpp"
#include "repl/shell/workbench.hpp"
#include "swarf/part.hpp"
#include "swarf/rule_text.hpp"

namespace swarf::repl {

using Faces = std::vector<FaceNumber>;

struct Session {
  Console console;
  Workbench bench;
  Options options;
  std::optional<Part> loaded;
  /// What `draw` marks, and what `F1`, `F2`... mean in an expression.
  Faces chosen;
  /// The undefined runs of this part that were offered for learning already.
  std::vector<Faces> offered;
  /// Whether a command was refused, or a test failed.
  bool failed = false;
  bool finished = false;
  /// Where `view` writes unless it is told; empty until it first does.
  std::string temporary_page;

  /// These throw `Error` if there is no such thing.
  [[nodiscard]] const Part& part() const;
  [[nodiscard]] Report report() const { return recognize(bench.rules(), part(), options); }
  [[nodiscard]] WrittenRule rule(const std::string& type_or_name) const;
  /// A rule, or else a shared definition or table.
  [[nodiscard]] WrittenRule written(const std::string& name) const;
};

/// Whether a word is meant as face ids: `47`, `#47` or `47,52`.
bool names_faces(std::string_view word);
/// Throws `UsageError` for anything but ids, commas and spaces.
Faces parse_faces(std::string_view text);

}  // namespace swarf::repl
