// Turns the paths on a command line into a list of files.
#pragma once

#include <string>
#include <vector>

namespace swarf::repl {

struct Input {
  std::string path;
  /// Set for a folder that cannot be read, or that holds no file of the kind wanted.
  std::string error;
  /// The folder on the command line that it was found in, if any.
  std::string folder;
};

/// With its ASCII letters in lower case.
std::string lower_case(std::string name);

/// Keeps each path that is no folder. Puts in place of a folder the files below it, sorted, whose
/// names end in one of `endings` (given in lower case) in any case. Links to folders are not entered.
std::vector<Input> find_inputs(const std::vector<std::string>& paths,
                               const std::vector<std::string>& endings);

/// The same, for STEP files.
std::vector<Input> find_parts(const std::vector<std::string>& paths);

}  // namespace swarf::repl
