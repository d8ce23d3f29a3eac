// The rules that a file in an editor belongs with: its pack and the packs that that needs, compiled.
#pragma once

#include <map>

#include "match/knowledge.hpp"
#include "swarf/rules.hpp"

namespace swarf::editing {

/// Texts by path, which count in place of the files. A buffer that has no file has a relative name.
using Buffers = std::map<std::string, std::string>;

struct ProjectFile {
  const dsl::Pack* pack = nullptr;
  const dsl::syntax::File* tree = nullptr;
  /// Where it lies. For a file of a standard or packed pack: where a copy of it would, below
  /// `Setting::copies`.
  std::string path;
  bool editable = false;
  bool own = false;  ///< It is of the pack that is being edited.

  [[nodiscard]] const std::string& text() const { return tree->source->text; }
};

struct Setting {
  RuleSources sources;
  std::string copies;
};

/// Which of the pack folders beside the one that is being edited are loaded.
enum class Reach : std::uint8_t { needed, needed_and_dependent };

class Project {
 public:
  /// Throws `Error` if a source cannot be read.
  Project(const std::string& path, const Buffers& buffers, const Setting& setting,
          Reach reach = Reach::needed);

  [[nodiscard]] const dsl::RuleBook& book() const { return *knowledge_->book; }
  [[nodiscard]] const ProjectFile* file(std::string_view path) const;
  [[nodiscard]] const ProjectFile* file_of(const dsl::SourcePtr& source) const;

  std::vector<ProjectFile> files;
  /// As `swarf check` gives them: the lint comes only once there is no error.
  dsl::Diagnostics diagnostics;

 private:
  std::unique_ptr<const infer::Knowledge> knowledge_;
};

/// Whether `path` is `folder` or lies below it.
bool is_within(std::string_view path, std::string_view folder);

/// Writes a file that is not editable to its path, read-only, unless it is there. Throws `Error`.
void write_copy(const ProjectFile& file);

}  // namespace swarf::editing
