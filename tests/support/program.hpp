// Runs the built program as a user would, in a folder of its own.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace swarf::testing {

struct Outcome {
  int status = 0;  ///< As a shell reports it: 128 and up for a signal.
  std::string out, err;
};

inline bool has(const std::string& text, const std::string& piece) {
  return text.find(piece) != std::string::npos;
}

/// A temporary working folder, removed with the object. File names are relative to it.
class Sandbox {
 public:
  Sandbox();
  ~Sandbox();
  Sandbox(const Sandbox&) = delete;
  Sandbox& operator=(const Sandbox&) = delete;

  /// Runs `swarf` with these arguments and `input` as its standard input.
  [[nodiscard]] Outcome swarf(const std::vector<std::string>& arguments, const std::string& input = "") const;

  [[nodiscard]] std::filesystem::path path(const std::string& name = "") const {
    return root_ / "work" / name;
  }
  /// Makes the folders above the file too.
  void write(const std::string& name, const std::string& text) const;
  [[nodiscard]] std::string read(const std::string& name) const;

  /// The path of a part in examples/, given without its ending.
  static std::string example(const std::string& name);

  /// A shell command to run before the program, such as "ulimit -t 5".
  std::string caps = "true";

 private:
  std::filesystem::path root_;
};

}  // namespace swarf::testing
