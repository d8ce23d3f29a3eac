// The machine's stack. Unlike a vector's, its push is small enough to be inlined into every instruction.
#pragma once

#include <span>
#include <vector>

#include "dsl/types.hpp"

namespace swarf::infer {

class ValueStack {
 public:
  ValueStack() : values_(first_room), top_(values_.data()), limit_(top_ + first_room) {}
  ValueStack(const ValueStack&) = delete;
  ValueStack& operator=(const ValueStack&) = delete;

  [[gnu::always_inline]] void push(dsl::Value value) {
    *top_++ = value;
    if (top_ == limit_) grow();
  }
  dsl::Value pop() { return *--top_; }
  void drop(std::size_t count) { top_ -= count; }
  void clear() { top_ = values_.data(); }

  dsl::Value& top() { return top_[-1]; }
  std::span<dsl::Value> last(std::size_t count) { return {top_ - count, count}; }
  [[nodiscard]] std::span<const dsl::Value> all() const { return {values_.data(), top_}; }

 private:
  static constexpr std::size_t first_room = 32;

  [[gnu::noinline]] void grow() {
    const std::size_t size = values_.size();
    values_.resize(2 * size);
    top_ = values_.data() + size;
    limit_ = top_ + size;
  }

  std::vector<dsl::Value> values_;
  dsl::Value *top_, *limit_;
};

}  // namespace swarf::infer
