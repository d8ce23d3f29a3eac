// Searches folders for input files.
#include "repl/inputs.hpp"

#include <algorithm>
#include <cctype>
#include <filesystem>

#include "swarf/text.hpp"

namespace swarf::repl {
namespace {

namespace fs = std::filesystem;

bool has_ending(const fs::path& file, const std::vector<std::string>& endings) {
  const std::string name = lower_case(file);
  return std::ranges::any_of(endings, [&name](const std::string& ending) { return name.ends_with(ending); });
}

void search(const fs::path& folder, const std::vector<std::string>& endings, std::vector<Input>& found) {
  std::error_code error, ignored;
  for (fs::directory_iterator entry(folder, error), end; !error && entry != end; entry.increment(error)) {
    if (entry->is_directory(ignored)) {
      if (!entry->is_symlink(ignored)) search(entry->path(), endings, found);
    } else if (!entry->is_other(ignored) && has_ending(entry->path().filename(), endings)) {
      found.push_back({entry->path()});
    }
  }
  if (error) found.push_back({folder, folder.string() + ": cannot read the folder: " + error.message()});
}

}  // namespace

std::string lower_case(std::string name) {
  for (char& c : name) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  return name;
}

std::vector<Input> find_inputs(const std::vector<std::string>& paths,
                               const std::vector<std::string>& endings) {
  std::vector<Input> inputs;
  for (const std::string& path : paths) {
    std::error_code ignored;
    if (!fs::is_directory(path, ignored)) {
      inputs.push_back({path});
      continue;
    }
    std::vector<Input> found;
    search(path, endings, found);
    std::ranges::sort(found, {}, &Input::path);
    if (found.empty())
      found.push_back({path, path + ": no file in this folder ends in " + joined(endings, " or ")});
    for (Input& input : found) input.folder = path;
    inputs.insert(inputs.end(), found.begin(), found.end());
  }
  return inputs;
}

std::vector<Input> find_parts(const std::vector<std::string>& paths) {
  return find_inputs(
      paths, {".step", ".stp", ".p21", ".stpz", ".step.gz", ".stp.gz", ".p21.gz", ".step.zip", ".stp.zip"});
}

}  // namespace swarf::repl
