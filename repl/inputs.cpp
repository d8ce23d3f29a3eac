// Searches folders for input files.
#include "repl/inputs.hpp"

#include <cctype>

#include "repl/input_list.hpp"

namespace swarf::repl {

std::string lower_case(std::string name) {
  for (char& c : name) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  return name;
}

std::vector<Input> find_inputs(const std::vector<std::string>& paths,
                               const std::vector<std::string>& endings) {
  return InputList(paths, endings).all();
}

InputList list_parts(const std::vector<std::string>& paths) {
  return {paths,
          {".step", ".stp", ".p21", ".stpz", ".step.gz", ".stp.gz", ".p21.gz", ".step.zip", ".stp.zip"}};
}

std::vector<Input> find_parts(const std::vector<std::string>& paths) { return list_parts(paths).all(); }

}  // namespace swarf::repl
