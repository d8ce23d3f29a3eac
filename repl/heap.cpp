// A part makes and frees thousands of small blocks. glibc keeps only seven of each size for a thread, and
// takes a lock for the rest once there are two threads. So the program's `new` and `delete` keep more. The
// blocks are still malloc's own, and code with another `new`, such as the Open CASCADE module, may exchange
// them.
#include "repl/heap.hpp"

#ifdef __linux__
#include <malloc.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>
#endif

#include <array>
#include <cstdlib>
#include <new>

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

#if defined(__GLIBC__) && !defined(SWARF_SANITIZE)
namespace {

/// glibc's blocks hold 8 bytes more than a multiple of 16.
constexpr std::size_t kStep = 16, kOdd = 8;
constexpr std::size_t kClasses = 64;
/// What one thread may hold back, in steps: 2 MB. It is lost when the thread ends, which is once in a run.
constexpr std::size_t kMostHeld = std::size_t{1} << 17U;

struct Spares {
  struct Block {
    Block* next;
  };

  std::array<Block*, kClasses> first;  ///< Those of class n hold at least n steps and the odd bytes.
  std::size_t held;
};

[[gnu::tls_model("local-exec")]] constinit thread_local Spares spares{};

[[gnu::noinline]] void* allocate(std::size_t size) {
  void* const block = std::malloc(size);
  return block != nullptr ? block : throw std::bad_alloc();
}

}  // namespace

void* operator new(std::size_t size) {
  if (size > (kClasses - 1) * kStep + kOdd) return allocate(size);
  const std::size_t steps = size <= kOdd ? 1 : (size - kOdd + kStep - 1) / kStep;
  Spares::Block* const block = spares.first[steps];
  if (block == nullptr) return allocate(steps * kStep + kOdd);
  spares.first[steps] = block->next;
  spares.held -= steps;
  return block;
}

void operator delete(void* block) noexcept {
  const std::size_t size = malloc_usable_size(block);
  const std::size_t steps = size < kOdd ? 0 : (size - kOdd) / kStep;
  if (steps == 0 || steps >= kClasses || spares.held >= kMostHeld) return std::free(block);
  spares.first[steps] = new (block) Spares::Block{spares.first[steps]};
  spares.held += steps;
}

void operator delete(void* block, std::size_t /*size*/) noexcept { operator delete(block); }
#endif
