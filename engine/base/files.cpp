// Reading whole files and streams, within a limit.
#include "base/files.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <system_error>

#include "swarf/error.hpp"
#include "swarf/named_limits.hpp"

namespace swarf {
namespace {

[[noreturn]] void fail_to_read(const std::string& name) {
  const std::string cause = std::generic_category().message(errno);
  throw Error(name + ": cannot be read: " + cause);
}

Bytes read_all(int descriptor, const std::string& name, ByteLimit limit) {
  constexpr std::size_t kFirstBlock = 1U << 16U;
  struct stat status {};
  if (::fstat(descriptor, &status) != 0) fail_to_read(name);
  const std::size_t stated = S_ISREG(status.st_mode) ? static_cast<std::size_t>(status.st_size) : 0;
  limit.demand(stated, name);

  // One byte more than the size lets the last read see the end; a pipe has no size, and grows.
  Bytes bytes;
  bytes.resize(stated > 0 ? stated + 1 : kFirstBlock);
  std::size_t filled = 0;
  while (const ssize_t count = ::read(descriptor, bytes.data() + filled, bytes.size() - filled)) {
    if (count < 0 && errno != EINTR) fail_to_read(name);
    if (count > 0) filled += static_cast<std::size_t>(count);
    limit.demand(filled, name);
    if (filled == bytes.size()) bytes.resize(std::min(2 * filled, limit.most) + 1);
  }
  bytes.resize(filled);
  return bytes;
}

struct OpenFile {
  int descriptor;

  ~OpenFile() {
    if (descriptor >= 0) ::close(descriptor);
  }
};

}  // namespace

void Bytes::resize(std::size_t size) {
  if (size > capacity_) {
    char* const old = data_.release();
    auto* const grown = static_cast<char*>(std::realloc(old, size));
    data_.reset(grown != nullptr ? grown : old);
    if (grown == nullptr) throw std::bad_alloc();
    capacity_ = size;
  }
  size_ = size;
}

void ByteLimit::demand(std::size_t size, const std::string& file) const {
  if (size > most)
    throw Error(file + ": the file has more than " + std::to_string(most) + " bytes" + limit_advice(name));
}

Bytes read_bytes(const std::string& path, ByteLimit limit) {
  const OpenFile file{::open(path.c_str(), O_RDONLY | O_CLOEXEC)};
  if (file.descriptor < 0) fail_to_read(path);
  return read_all(file.descriptor, path, limit);
}

Bytes read_standard_input(ByteLimit limit) { return read_all(STDIN_FILENO, "standard input", limit); }

std::string read_file(const std::string& path) {
  return std::string(read_bytes(path, {std::string().max_size(), "file_bytes"}).view());
}

}  // namespace swarf
