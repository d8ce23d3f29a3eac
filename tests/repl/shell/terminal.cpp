// Runs the built program on a pseudo-terminal, and types at it.
#include "tests/repl/shell/terminal.hpp"

#include <poll.h>
#include <pty.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <cstdlib>
#include <stdexcept>
#include <utility>

#include "swarf/file.hpp"

namespace swarf::testing {

Terminal::Terminal(const Sandbox& sandbox, std::vector<std::string> arguments, const std::string& kind) {
  arguments.insert(arguments.begin(), SWARF_BINARY_DIR "/bin/swarf");
  std::vector<char*> words(arguments.size() + 1);
  for (std::size_t i = 0; i < arguments.size(); ++i) words[i] = arguments[i].data();
  const winsize size{.ws_row = 40, .ws_col = 200};
  child_ = ::forkpty(&master_, nullptr, nullptr, &size);
  if (child_ < 0) throw std::runtime_error("cannot open a pseudo-terminal");
  if (child_ > 0) return;
  ::setenv("SWARF_HOME", sandbox.path("home").c_str(), 1);
  ::setenv("EDITRC", "/dev/null", 1);
  ::setenv("TERM", kind.c_str(), 1);
  ::setenv("LC_ALL", "C", 1);
  if (::chdir(sandbox.path().c_str()) == 0) ::execv(words.front(), words.data());
  ::_exit(EXIT_FAILURE);
}

Terminal::~Terminal() {
  if (child_ > 0) {
    ::kill(child_, SIGKILL);
    ::waitpid(child_, nullptr, 0);
  }
  ::close(master_);
}

void Terminal::type(const std::string& keys) const { write_all(master_, keys, "the terminal"); }

bool Terminal::read_some() {
  constexpr int kPatienceMs = 30'000;
  pollfd ready{.fd = master_, .events = POLLIN};
  if (::poll(&ready, 1, kPatienceMs) <= 0) throw std::runtime_error("the shell is silent after: " + unread_);
  std::array<char, BUFSIZ> bytes{};
  const ssize_t count = ::read(master_, bytes.data(), bytes.size());
  if (count > 0) unread_.append(bytes.data(), static_cast<std::size_t>(count));
  return count > 0;
}

std::string Terminal::await(const std::string& text) {
  while (unread_.find(text) == std::string::npos) {
    if (!read_some()) throw std::runtime_error("the shell ended before `" + text + "`, after: " + unread_);
  }
  const std::size_t end = unread_.find(text) + text.size();
  return std::exchange(unread_, unread_.substr(end)).substr(0, end);
}

std::string Terminal::process_file(const std::string& name) const {
  return read_file("/proc/" + std::to_string(child_) + '/' + name);
}

void Terminal::answer(const std::string& prompt, const std::string& keys) {
  constexpr int kTries = 5000, kPauseMs = 1;
  await(prompt);
  for (int i = 0; i < kTries && process_file("stat").find(") S ") == std::string::npos; ++i) {
    ::poll(nullptr, 0, kPauseMs);
  }
  type(keys);
}

int Terminal::status() {
  while (read_some()) {
  }
  int status = 0;
  ::waitpid(std::exchange(child_, -1), &status, 0);
  return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

bool Terminal::has_loaded(const std::string& library) const {
  return process_file("maps").find(library) != std::string::npos;
}

}  // namespace swarf::testing
