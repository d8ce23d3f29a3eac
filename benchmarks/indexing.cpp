// Times the building of a `step::Index` beside two ways of counting the line feeds in the same bytes.
#include <cstdint>
#include <cstring>
#include <limits>
#include <stdexcept>

#include "benchmarks/timing.hpp"
#include "step/index.hpp"
#include "swarf/file.hpp"

namespace swarf::bench {
namespace {

std::size_t count_by_byte(std::string_view text) {
  std::size_t count = 0;
#pragma GCC unroll 8  // Or else the time depends on where the loop happens to lie in memory.
  for (const char byte : text) {
    count += byte == '\n' ? 1 : 0;
    asm volatile("" : "+r"(count));  // Keeps the compiler from vectorising the loop.
  }
  return count;
}

std::size_t count_by_vector(std::string_view text) {
  constexpr std::size_t width = 16;
  using Lanes = std::uint8_t __attribute__((vector_size(width)));
  constexpr std::size_t most_in_a_lane = std::numeric_limits<std::uint8_t>::max();
  std::size_t count = 0;
  while (text.size() >= width) {
    const std::size_t steps = std::min(text.size() / width, most_in_a_lane);
    Lanes counts{};
    for (std::size_t step = 0; step < steps; ++step) {
      Lanes bytes;
      std::memcpy(&bytes, text.data() + step * width, width);
      counts -= bytes == '\n';  // A lane that matches holds -1.
    }
    for (std::size_t lane = 0; lane < width; ++lane) count += counts[lane];
    text.remove_prefix(steps * width);
  }
  return count + count_by_byte(text);
}

/// All three find the bytes in the cache, as far as they fit, since the file has just been read.
Times time_passes(const std::string& path) {
  const std::string text = read_file(path);
  Stopwatch clock;
  const std::size_t by_byte = count_by_byte(text);
  const double byte_time = clock.lap();
  const std::size_t by_vector = count_by_vector(text);
  const double vector_time = clock.lap();
  const step::Index index(text);
  const double index_time = clock.lap();
  if (by_byte != by_vector) throw std::logic_error(path + ": the two counts of its lines differ");
  return {byte_time, vector_time, index_time};
}

}  // namespace
}  // namespace swarf::bench

int main(int argc, char** argv) {
  return swarf::bench::time_files(argc, argv, {{{"bytes", "vectors", "index"}, swarf::bench::time_passes}});
}
