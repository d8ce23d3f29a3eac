// A cache file is the image, a checksum of it and the identity of the build.
//
// Bytecode is not checked as rule text is, so whoever can write a cache must already be able to run code as
// its reader. Each user therefore has a file of their own, and reads no other but root's.
#include "packs/cache.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cstdio>
#include <cstdlib>

#include "packs/standard.hpp"
#include "swarf/error.hpp"
#include "swarf/file.hpp"

namespace swarf::packs {
namespace {

constexpr uid_t kRoot = 0;
constexpr off_t kLargestCache = off_t{1} << 30;

std::string cache_path(const std::string& folder, uid_t user) {
  return fmt::format("{}/compiled-{}.cache", folder, user);
}

std::string seal_of(std::string_view image) {
  return fmt::format("{:016x}{}", std::hash<std::string_view>()(image), build_identity());
}

/// Empty unless it is a plain file that only `owner` may write.
std::string read_private(const std::string& path, uid_t owner) {
  const int file = ::open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NOFOLLOW | O_NONBLOCK);
  if (file < 0) return {};
  std::string bytes;
  struct stat status {};
  if (::fstat(file, &status) == 0 && S_ISREG(status.st_mode) && status.st_uid == owner &&
      (status.st_mode & (S_IWGRP | S_IWOTH)) == 0 && status.st_size <= kLargestCache) {
    bytes.resize(static_cast<std::size_t>(status.st_size));
    if (::read(file, bytes.data(), bytes.size()) != status.st_size) bytes.clear();
  }
  ::close(file);
  return bytes;
}

std::string read_sealed(const std::string& folder, uid_t owner) {
  std::string bytes = read_private(cache_path(folder, owner), owner);
  const std::size_t seal = seal_of({}).size();
  if (bytes.size() <= seal) return {};
  const std::size_t size = bytes.size() - seal;
  bytes.resize(bytes.ends_with(seal_of({bytes.data(), size})) ? size : 0);
  return bytes;
}

}  // namespace

std::string read_cache(const std::string& folder) {
  const uid_t user = ::geteuid();
  std::string image = read_sealed(folder, user);
  if (image.empty() && user != kRoot) image = read_sealed(folder, kRoot);
  return image;
}

bool can_cache(const std::string& folder) { return ::access(folder.c_str(), W_OK) == 0; }

// A `Draft` would follow a link and keep the old file's permissions, and a cache must do neither.
void write_cache(const std::string& folder, std::string_view image) {
  std::string draft = folder + "/.swarf-XXXXXX";
  const int file = ::mkostemp(draft.data(), O_CLOEXEC);
  if (file < 0) return;
  try {
    write_all(file, image, draft);
    write_all(file, seal_of(image), draft);
    // It tells what the rules say, so no more people may read it than may read the library.
    struct stat library {};
    if (::stat((folder + "/library.db").c_str(), &library) == 0 && (library.st_mode & S_IROTH) != 0)
      ::fchmod(file, S_IRUSR | S_IWUSR | S_IRGRP | S_IROTH);
    if (std::rename(draft.c_str(), cache_path(folder, ::geteuid()).c_str()) != 0) fail_to_write(draft);
  } catch (const Error&) {
    ::unlink(draft.c_str());
  }
  ::close(file);
}

}  // namespace swarf::packs
