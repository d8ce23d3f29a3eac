// A part makes and frees thousands of small blocks. glibc keeps only seven of each size for a thread, and
// takes a lock for the rest once there are two threads. So the program's `new` and `delete` keep more. The
// blocks are still malloc's own, and code with another `new`, such as the Open CASCADE module, may exchange
// them. The section `heap` of scripts/benchmark shows what this buys.
#include <array>
#include <cstdlib>
#include <new>

#ifdef __linux__
#include <malloc.h>
#endif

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
