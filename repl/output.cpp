// A file is written as a draft beside its target, and renamed over it. A device or a pipe is
// written in place.
#include "repl/output.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <atomic>
#include <csignal>
#include <filesystem>
#include <map>
#include <system_error>
#include <utility>

#include "repl/command.hpp"

namespace swarf::repl {
namespace {

namespace fs = std::filesystem;

/// The draft that a signal would leave behind.
std::atomic<const char*> unfinished_draft = nullptr;

void remove_draft_and_stop(int signal) {
  if (const char* draft = unfinished_draft) ::unlink(draft);
  std::signal(signal, SIG_DFL);
  std::raise(signal);
}

/// Leaves alone a signal that is already ignored or handled.
void remove_on_signal(const std::string& draft) {
  unfinished_draft = draft.c_str();
  for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGPIPE, SIGXFSZ}) {
    const auto previous = std::signal(signal, remove_draft_and_stop);
    if (previous != SIG_DFL) std::signal(signal, previous);
  }
}

/// The device and the inode, which are the same by whatever name a file is reached.
using FileIdentity = std::pair<dev_t, ino_t>;

std::optional<FileIdentity> plain_file_at(const std::string& path) {
  struct stat status {};
  if (::stat(path.c_str(), &status) != 0 || !S_ISREG(status.st_mode)) return std::nullopt;
  return FileIdentity(status.st_dev, status.st_ino);
}

}  // namespace

bool is_standard_output(const std::string& path) {
  return path.empty() || path == "-" || path == "/dev/stdout";
}

Output::Output(const std::string& path) : name_(path) {
  std::error_code absent;
  if (is_standard_output(path)) {
    name_ = "standard output";
    descriptor_ = ::dup(STDOUT_FILENO);
  } else if (const auto status = fs::status(path, absent);
             fs::is_regular_file(status) || !fs::exists(status)) {
    replaces_file_ = fs::exists(status);
    remove_on_signal(draft_.emplace(path).path());
    return;
  } else {
    descriptor_ = ::open(path.c_str(), O_WRONLY | O_CLOEXEC);
  }
  if (descriptor_ < 0) fail_to_write(name_);
}

Output::~Output() {
  if (descriptor_ >= 0) ::close(descriptor_);
  if (draft_) unfinished_draft = nullptr;
}

void Output::write(std::string_view text) {
  if (draft_) {
    draft_->write(text);
  } else {
    write_all(descriptor_, text, name_);
  }
}

void Output::commit() {
  if (draft_) {
    draft_->commit();
  } else if (::close(std::exchange(descriptor_, -1)) != 0) {
    fail_to_write(name_);
  }
}

void write_output(const std::string& path, std::string_view text) {
  Output output(path);
  output.write(text);
  output.commit();
}

void refuse_to_overwrite(const std::string& path, const std::vector<std::string>& inputs) {
  refuse_to_overwrite_any({path}, inputs);
}

void refuse_to_overwrite_any(const std::vector<std::string>& paths, const std::vector<std::string>& inputs) {
  std::map<FileIdentity, std::string> existing;
  for (const std::string& path : paths) {
    if (const auto file = plain_file_at(path)) existing.emplace(*file, path);
  }
  if (existing.empty()) return;
  for (const std::string& input : inputs) {
    if (const auto file = plain_file_at(input); file && existing.contains(*file))
      throw UsageError(existing.at(*file) + " is an input, so it cannot be the output");
  }
}

}  // namespace swarf::repl
