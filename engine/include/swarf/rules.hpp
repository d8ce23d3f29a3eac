// Loading and compiling rules.
#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "swarf/error.hpp"
#include "swarf/limits.hpp"
#include "swarf/predicate.hpp"

namespace swarf {

namespace infer {
struct Knowledge;
}

/// Rule text in memory. `name` stands for it in messages; if it is the path of a file that is also
/// loaded, the text is used in that file's place.
struct RuleText {
  std::string name, text;
};

/// A value given from outside, as text such as "steel" or "1.5 mm". It stands for every shared `let` of its
/// name.
struct Define {
  std::string name, value;
};

struct RuleSources {
  /// Whether to load the standard packs.
  bool standard = true;
  /// Rule files, folders of them, pack files, and names of packs.
  std::vector<std::string> paths;
  std::vector<RuleText> texts;
  /// The folder of the installed library, such as `Library::default_folder()`. Empty for none.
  std::string library;
  /// Whether to load all the library's enabled packs, or only those that are named or needed.
  bool installed = true;
  /// Names of packs, which no file of the same name can hide.
  std::vector<std::string> named;
  /// Like `paths`, but their rules rank as if they were installed.
  std::vector<std::string> on_trial;
  /// What the host offers to these rules, beside the built-in facts.
  std::vector<Predicate> predicates;
  Limits limits;
  /// Of two with one name, the later counts.
  std::vector<Define> defines;
};

/// An error or a warning about rule text.
struct Diagnostic {
  bool error = true;
  std::string code, file;
  int line = 0, column = 0;
  std::string message, hint;
  std::string rendered;  ///< All of it, with the line and a caret, ready to print.
};

/// Rules that do not compile. `what()` has every diagnostic, rendered.
class RuleError : public Error {
 public:
  explicit RuleError(std::vector<Diagnostic> diagnostics);
  [[nodiscard]] const std::vector<Diagnostic>& diagnostics() const { return *diagnostics_; }

 private:
  std::shared_ptr<const std::vector<Diagnostic>> diagnostics_;
};

struct RuleInfo {
  std::string type, name, family;
  std::string on;  ///< As in the rule, such as "external | internal".
  std::string description;
  std::string pack;  ///< Empty for a file that is in no pack.
  std::string file;
  int line = 0;
  int priority = 0;
  std::size_t examples = 0;
  std::vector<std::string> params;
};

/// The outcome of one `example` or `counterexample` line.
struct ExampleResult {
  std::string type, file;
  int line = 0;
  bool counterexample = false;
  std::string failure;  ///< Empty if it passed.
};

/// A compiled set of rules. It never changes, copies are cheap, and threads may share it.
class Rules {
 public:
  /// Throws `RuleError` for faulty rules, and `Error` for a source that cannot be read.
  explicit Rules(const RuleSources& sources = {});

  [[nodiscard]] std::vector<RuleInfo> list() const;
  [[nodiscard]] const std::vector<Diagnostic>& warnings() const;
  /// The bytecode of the rules of this type. Throws `Error` if there is none.
  [[nodiscard]] std::string disassemble(std::string_view type) const;
  /// Runs the examples of the rules that were loaded from paths and texts.
  [[nodiscard]] std::vector<ExampleResult> test() const;

  /// For the library's own use: the rules with their syntax trees, which the first call may have to parse.
  [[nodiscard]] const infer::Knowledge& knowledge() const;
  /// For the library's own use: as much of them as it takes to recognise, which is always at hand.
  [[nodiscard]] const infer::Knowledge& for_matching() const { return *knowledge_; }

 private:
  std::shared_ptr<const infer::Knowledge> knowledge_;
  std::shared_ptr<const std::vector<Diagnostic>> warnings_;
};

}  // namespace swarf
