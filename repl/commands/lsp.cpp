// `swarf lsp`: the language server, on standard input and output.
#include <poll.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <memory>
#include <system_error>

#include "repl/commands.hpp"
#include "repl/options.hpp"
#include "swarf/file.hpp"
#include "swarf/language_server.hpp"

namespace swarf::repl {
namespace {

std::string folder_for_copies() {
  const char* cache = std::getenv("XDG_CACHE_HOME");
  if (cache != nullptr && *cache == '/') return std::string(cache) + "/swarf/sources";
  const char* home = std::getenv("HOME");
  return home != nullptr && *home == '/' ? std::string(home) + "/.cache/swarf/sources" : "";
}

/// Waits for input, and takes all that has come, so that a burst of edits is checked once. Empty at its end.
std::string waiting_input() {
  constexpr std::size_t block = std::size_t{64} << 10;
  std::string bytes;
  pollfd input{STDIN_FILENO, POLLIN, 0};
  while (bytes.size() < 64 * block && (poll(&input, 1, bytes.empty() ? -1 : 0) > 0 || bytes.empty())) {
    const std::size_t held = bytes.size();
    bytes.resize(held + block);
    const ssize_t count = read(STDIN_FILENO, &bytes[held], block);
    if (count < 0 && errno != EINTR && errno != EAGAIN)
      throw Error("standard input: cannot be read: " + std::generic_category().message(errno));
    bytes.resize(held + (count > 0 ? static_cast<std::size_t>(count) : 0));
    if (count == 0) break;
  }
  return bytes;
}

Status serve_editor(const RuleOptions& rules) {
  std::signal(SIGPIPE, SIG_IGN);  // An editor that has gone is a failed write.
  LanguageServer server({rules.sources(), folder_for_copies()});
  while (!server.exited()) {
    const std::string bytes = waiting_input();
    if (bytes.empty()) break;
    write_all(STDOUT_FILENO, server.receive(bytes), "standard output");
  }
  return server.shut_down() ? Status::done : Status::failed;
}

struct LspArguments {
  RuleOptions rules;
  bool stdio = false;
};

}  // namespace

Command lsp_command() {
  const auto arguments = std::make_shared<LspArguments>();
  return {"lsp", "Serve an editor of rule files, by the Language Server Protocol",
          arguments->rules.after(
              {{"--stdio", "Use standard input and output, as it does anyway", &arguments->stdio}}),
          [arguments] { return serve_editor(arguments->rules); }};
}

}  // namespace swarf::repl
