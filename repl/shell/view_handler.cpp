// The shell's `view`: writes the part's page, and hands it to the user's browser.
#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <filesystem>

#include "repl/messages.hpp"
#include "repl/options.hpp"
#include "repl/shell/handlers.hpp"
#include "swarf/file.hpp"
#include "swarf/page.hpp"
#include "swarf/text.hpp"

namespace swarf::repl::shell {
namespace {

constexpr std::string_view kEnding = ".html";
/// The shell has no option for this, and the page is the place to compare them.
constexpr int kInterpretations = 3;

/// Only its owner can read it. It outlives the shell, since the browser may read it later.
std::string new_temporary_page() {
  std::string path = (std::filesystem::temp_directory_path() / "swarf-XXXXXX").concat(kEnding);
  const int descriptor = ::mkstemps(path.data(), static_cast<int>(kEnding.size()));
  if (descriptor < 0) fail_to_write(path);
  ::close(descriptor);
  return path;
}

/// Empty if there is nowhere to show a page.
std::string browser_command() {
  if (std::string command = environment("BROWSER"); !command.empty()) return command;
  return environment("DISPLAY").empty() && environment("WAYLAND_DISPLAY").empty() ? "" : "xdg-open";
}

/// Does not wait for the browser. False if there is no such program.
bool start_browser(const std::string& browser, const std::string& path) {
  // The browser may have arguments, so the system's shell runs it; the path must not be read as code.
  ::setenv("SWARF_PAGE", std::filesystem::absolute(path).c_str(), 1);
  const std::string script =
      "set -- " + browser +
      R"(; command -v "$1" >/dev/null && { "$@" "$SWARF_PAGE" </dev/null >/dev/null 2>&1 & })";
  return std::system(script.c_str()) == 0;
}

std::string page_of(const Session& session) {
  Options options = session.options;
  options.interpretations = std::max(options.interpretations, kInterpretations);
  const auto warn = [](const std::string& warning) { print_problems({.warnings = {warning}}); };
  return to_html(session.bench.rules(), session.part(), options,
                 {arguments_for(session.bench.sources()), warn});
}

}  // namespace

void view(Session& session, Arguments& arguments) {
  const std::optional<std::string> file = arguments.last_if_any();
  if (file && !file->ends_with(kEnding)) throw UsageError("the page's name must end in .html");
  const std::string page = page_of(session);
  if (!file && session.temporary_page.empty()) session.temporary_page = new_temporary_page();
  const std::string path = file ? expanded(*file) : session.temporary_page;
  replace_file(path, page);
  print_line(printable("The page is " + path));
  const std::string browser = browser_command();
  if (!browser.empty() && !start_browser(browser, path))
    print_line(printable("There is no `" + browser + "` to open it; BROWSER names another program."));
}

}  // namespace swarf::repl::shell
