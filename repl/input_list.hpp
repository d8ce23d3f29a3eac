// The files of a batch, in little more memory than their names.
#pragma once

#include <deque>
#include <filesystem>
#include <string>
#include <vector>

#include "repl/inputs.hpp"

namespace swarf::repl {

class InputList {
 public:
  /// Finds what `find_inputs` does.
  InputList(const std::vector<std::string>& paths, const std::vector<std::string>& endings);

  [[nodiscard]] std::size_t size() const { return size_; }
  Input operator[](std::size_t index) const;
  [[nodiscard]] std::vector<Input> all() const;

 private:
  /// Inputs that follow one another and share all but the ends of their paths.
  struct Run {
    std::size_t first = 0;
    Input shared;
    /// For each input: how many bytes of the name before it stay, the bytes that follow them, and a NUL.
    std::string names;
  };

  void search(const std::filesystem::path& folder, const std::string& argument,
              const std::vector<std::string>& endings);
  void add(Input shared);
  void add(const Input& shared, const std::string& name, const std::string& before);

  std::deque<Run> runs_;
  std::size_t size_ = 0;
};

/// Finds what `find_parts` does.
InputList list_parts(const std::vector<std::string>& paths);

}  // namespace swarf::repl
