// Memory for the lists that rules make, and for the records of their matches.
#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "dsl/value.hpp"

namespace swarf::infer {

/// Hands out runs of items that stay where they are until `release` goes back past them.
template <class T>
class Pool {
 public:
  struct Mark {
    std::size_t blocks = 0;  ///< In use.
    T *next = nullptr, *end = nullptr;
  };

  std::span<T> allocate(std::size_t count) {
    if (count > static_cast<std::size_t>(top_.end - top_.next)) open_block(count);
    top_.next += count;
    return {top_.next - count, count};
  }

  std::span<T> copy(std::span<const T> items) {
    const std::span<T> own = allocate(items.size());
    std::ranges::copy(items, own.begin());
    return own;
  }

  [[nodiscard]] Mark mark() const { return top_; }
  void release(Mark mark) { top_ = mark; }

 private:
  static constexpr std::size_t block_size = 256;

  [[gnu::noinline]] void open_block(std::size_t count) {
    std::size_t block = top_.blocks;
    while (block < blocks_.size() && blocks_[block].size() < count) ++block;
    if (block == blocks_.size()) blocks_.emplace_back(std::max(count, block_size));
    top_ = {block + 1, blocks_[block].data(), blocks_[block].data() + blocks_[block].size()};
  }

  std::vector<std::vector<T>> blocks_;
  Mark top_;
};

class Arena : public Pool<dsl::Value> {
 public:
  dsl::Value list(std::span<const dsl::Value> items) { return dsl::Value::of(copy(items)); }
};

}  // namespace swarf::infer
