// Random numbers that are the same with every standard library.
#pragma once

#include <cmath>
#include <cstdint>
#include <random>
#include <vector>

namespace generator {

class Dice {
 public:
  /// Each part has its own stream, so it does not depend on the parts before it.
  Dice(std::uint32_t seed, std::uint32_t part) {
    std::seed_seq sequence{seed, part};
    engine_.seed(sequence);
  }

  double fraction() { return std::ldexp(static_cast<double>(engine_()), -32); }
  double between(double low, double high) { return std::lerp(low, high, fraction()); }
  std::size_t below(std::size_t count) { return engine_() % count; }

  template <class T>
  const T& pick(const std::vector<T>& items) {
    return items[below(items.size())];
  }

 private:
  std::mt19937 engine_;
};

}  // namespace generator
