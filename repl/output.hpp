// Where results go: standard output, or a file that is replaced only once it is whole.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "swarf/file.hpp"

namespace swarf::repl {

/// Every failure throws `swarf::Error`. Without `commit`, an existing file stays as it was.
class Output {
 public:
  /// An empty path, or "-", means standard output.
  explicit Output(const std::string& path);
  ~Output();
  Output(const Output&) = delete;
  Output& operator=(const Output&) = delete;

  /// Unbuffered, so that a batch's results appear as they are made.
  void write(std::string_view text);
  void commit();

  /// Whether `commit` would replace an existing file.
  [[nodiscard]] bool replaces_file() const { return replaces_file_; }

 private:
  std::string name_;            ///< For messages.
  std::optional<Draft> draft_;  ///< Absent when writing in place.
  int descriptor_ = -1;
  bool replaces_file_ = false;
};

bool is_standard_output(const std::string& path);

/// Writes and commits in one step.
void write_output(const std::string& path, std::string_view text);

/// Throws `UsageError` if `path` is one of `inputs`, by any name.
void refuse_to_overwrite(const std::string& path, const std::vector<std::string>& inputs);
void refuse_to_overwrite_any(const std::vector<std::string>& paths, const std::vector<std::string>& inputs);

}  // namespace swarf::repl
