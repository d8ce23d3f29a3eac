// Hands text to the user's editor.
#include "repl/shell/text_editor.hpp"

#include <unistd.h>

#include <cstdlib>
#include <filesystem>

#include "repl/shell/arguments.hpp"
#include "swarf/error.hpp"
#include "swarf/file.hpp"
#include "swarf/rule_file.hpp"

namespace swarf::repl {
namespace {

class TemporaryFile {
 public:
  TemporaryFile() {
    const int descriptor = ::mkstemps(path_.data(), static_cast<int>(kEnding.size()));
    if (descriptor < 0) fail_to_write(path_);
    ::close(descriptor);
  }
  ~TemporaryFile() { ::unlink(path_.c_str()); }
  TemporaryFile(const TemporaryFile&) = delete;
  TemporaryFile& operator=(const TemporaryFile&) = delete;

  [[nodiscard]] const std::string& path() const { return path_; }

 private:
  static constexpr std::string_view kEnding = ".rules";
  std::string path_ = (std::filesystem::temp_directory_path() / "swarf-XXXXXX").concat(kEnding);
};

std::string editor_command() {
  for (const char* variable : {"VISUAL", "EDITOR"}) {
    if (std::string command = environment(variable); !command.empty()) return command;
  }
  return "vi";
}

}  // namespace

std::string edited(const std::string& text) {
  const TemporaryFile file;
  replace_file(file.path(), text);
  // The editor may have arguments, so the system's shell runs it; the path must not be read as code.
  ::setenv("SWARF_EDITED", file.path().c_str(), 1);
  const std::string editor = editor_command();
  if (std::system((editor + " \"$SWARF_EDITED\"").c_str()) != 0) {
    throw Error("the editor `" + editor + "` failed, so nothing changed; EDITOR chooses another");
  }
  return read_rule_file(file.path());
}

}  // namespace swarf::repl
