// The rules that the shell works on: the user's files in memory, their unsaved changes, and undo.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "swarf/rules.hpp"

namespace swarf::repl {

/// Its rules always compile: a change that would break them throws `RuleError` and has no effect.
class Workbench {
 public:
  /// Stands for the rules that have no file yet.
  static constexpr const char* kNew = "<new>";

  /// Faulty rule files are reported, and are picked up once they compile.
  explicit Workbench(RuleSources sources);

  [[nodiscard]] const Rules& rules() const { return rules_; }
  /// With the unsaved text in place of the files.
  [[nodiscard]] RuleSources sources() const { return sources_with(texts_); }
  /// Whether it is the user's, and so can be changed.
  [[nodiscard]] bool holds(const std::string& file) const { return index_of(file) < files_.size(); }
  [[nodiscard]] RuleText text_of(const std::string& file) const;
  [[nodiscard]] std::vector<std::string> unsaved() const;
  /// Where `save` puts new rules unless it is told.
  [[nodiscard]] const std::string& home() const { return home_; }

  /// `deed` is what `undo` will call the change.
  void change(const RuleText& file, const std::string& deed);
  /// Gives the deed that was undone.
  std::string undo();

  /// Also loads a rule file, a folder or a pack.
  void use(const std::string& source);
  /// Takes in what has changed on disk, and says so. Unsaved changes are kept.
  void pick_up();
  /// Goes back to what is on disk.
  void reload();

  /// Whether saving would overwrite changes on disk that could not be taken in.
  [[nodiscard]] bool conflicts(const std::string& file) const;
  /// Adds the `needs` lines that the file lacks.
  void save(const std::string& file);
  /// Appends the new rules to a file, which need not exist, and saves that.
  void save_new(const std::string& file);

 private:
  struct File {
    std::string name;
    std::string base;  ///< The text on disk that the one in memory grew from.
    std::string seen;  ///< The text last found on disk.
  };
  /// One for each file.
  using Texts = std::vector<std::string>;
  struct Step {
    std::string deed;
    Texts before;
  };

  [[nodiscard]] std::size_t index_of(const std::string& file) const;
  [[nodiscard]] RuleSources sources_with(const Texts& texts) const;
  void adopt(Texts texts);
  void track(const std::string& file);
  void track_sources();
  std::vector<std::size_t> look_at_disk();
  std::vector<std::string> merge_from_disk();
  void rebase(std::size_t file);

  RuleSources sources_;
  std::vector<File> files_ = {{kNew}};
  Texts texts_ = {""};
  std::vector<Step> steps_;
  Rules rules_;
  std::string home_ = "my.rules";
};

}  // namespace swarf::repl
