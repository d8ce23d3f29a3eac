// Runs the built program through the shell, with its streams in files.
#include "tests/support/program.hpp"

#include <sys/wait.h>

#include <cstdlib>
#include <fstream>
#include <iterator>
#include <stdexcept>

namespace swarf::testing {
namespace {

std::string shell_word(const std::string& text) {
  std::string word = "'";
  for (const char c : text) word += c == '\'' ? std::string("'\\''") : std::string(1, c);
  return word + "'";
}

}  // namespace

Sandbox::Sandbox() {
  std::string pattern = std::filesystem::temp_directory_path() / "swarf-test-XXXXXX";
  if (::mkdtemp(pattern.data()) == nullptr) throw std::runtime_error("cannot make " + pattern);
  root_ = pattern;
  std::filesystem::create_directory(path());
}

Sandbox::~Sandbox() {
  std::error_code ignored;
  std::filesystem::remove_all(root_, ignored);
}

Outcome Sandbox::swarf(const std::vector<std::string>& arguments, const std::string& input) const {
  write("../in", input);
  std::string command = "cd " + shell_word(path()) + " && " + caps +
                        " && SWARF_HOME=" + shell_word(root_ / "home") + ' ' +
                        shell_word(SWARF_BINARY_DIR "/bin/swarf");
  for (const std::string& argument : arguments) command += ' ' + shell_word(argument);
  const int status = std::system((command + " <../in >../out 2>../err").c_str());
  return {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status), read("../out"), read("../err")};
}

void Sandbox::write(const std::string& name, const std::string& text) const {
  std::filesystem::create_directories(path(name).parent_path());
  std::ofstream(path(name), std::ios::binary) << text;
}

std::string Sandbox::read(const std::string& name) const {
  std::ifstream file(path(name), std::ios::binary);
  if (!file) throw std::runtime_error("cannot read " + name);
  return {std::istreambuf_iterator<char>(file), {}};
}

std::string Sandbox::example(const std::string& name) {
  return SWARF_SOURCE_DIR "/examples/" + name + ".step";
}

}  // namespace swarf::testing
