// See reference_parts.hpp.
#include "tests/support/reference_parts.hpp"

#include <algorithm>
#include <fstream>
#include <iostream>
#include <sstream>

namespace support {

std::string text_of(const std::filesystem::path& file) {
  const std::ifstream stream(file, std::ios::binary);
  if (!stream) throw std::runtime_error("cannot open " + file.string());
  std::ostringstream text;
  text << stream.rdbuf();
  return text.str();
}

std::vector<std::filesystem::path> step_files(const std::filesystem::path& folder) {
  std::vector<std::filesystem::path> files;
  for (const auto& entry : std::filesystem::directory_iterator(folder)) {
    if (entry.path().extension() == ".step") files.push_back(entry.path());
  }
  std::ranges::sort(files);
  return files;
}

std::filesystem::path examples_folder() { return std::filesystem::path(SWARF_SOURCE_DIR) / "examples"; }

std::filesystem::path reference_folder(const std::string& set) {
  return std::filesystem::path(SWARF_SOURCE_DIR) / ".." / "shared" / "parts" / set;
}

boost::test_tools::assertion_result have_reference_parts(boost::unit_test::test_unit_id /*test*/) {
  const bool present = std::filesystem::exists(reference_folder("real"));
  if (!present) std::cout << "Skipping a test: ../shared/parts is absent.\n";
  return present;
}

}  // namespace support
