#include "repl/heap.hpp"

#ifdef __linux__
#include <malloc.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>
#endif

#include <cstdlib>

namespace swarf::repl {

void prepare_heap() {
#if defined(__GLIBC__) && defined(MADV_POPULATE_WRITE)
  constexpr std::size_t kMegabyte = 1U << 20U;
  constexpr std::size_t kStandardRules = kMegabyte;
  constexpr std::size_t kSmallRun = 4 * kMegabyte;
  constexpr int kUsualMappings = 65'536;
  // Untouched addresses cost nothing, unless they count against a cap.
  rlimit addresses{};
  const bool capped = getrlimit(RLIMIT_AS, &addresses) != 0 || addresses.rlim_cur != RLIM_INFINITY;
  const std::size_t size = (capped ? 31 : 192) * kMegabyte;
  // The block has to come from the heap itself, and to stay in it once it is freed.
  mallopt(M_MMAP_THRESHOLD, 32 * kMegabyte);
  mallopt(M_TRIM_THRESHOLD, static_cast<int>(2 * size));
  mallopt(M_MMAP_MAX, 0);
  auto* block = static_cast<char*>(std::aligned_alloc(static_cast<std::size_t>(getpagesize()), size));
  mallopt(M_MMAP_MAX, kUsualMappings);
  if (block == nullptr) return;
  madvise(block, kStandardRules, MADV_POPULATE_WRITE);
  madvise(block + kSmallRun, size - kSmallRun, MADV_HUGEPAGE);
  std::free(block);
#endif
}

}  // namespace swarf::repl
