// Runs translated rules in CLIPS, through its C interface.
#pragma once

#include <memory>

#include "benchmarks/clips_rules.hpp"

namespace swarf::bench {

/// A feature, in the terms that both engines give it.
struct Found {
  std::size_t rank = 0, first = 0, count = 0;
  double parameters = 0;  ///< Their sum.
};

class ClipsEngine {
 public:
  ClipsEngine(const infer::Knowledge& knowledge, ClipsStyle style);
  ClipsEngine(const ClipsEngine&) = delete;  // CLIPS has its address.
  ClipsEngine& operator=(const ClipsEngine&) = delete;

  /// Appends the profile's features, and returns the milliseconds that asserting its facts and running the
  /// rules took. Making the facts and clearing them away is not counted.
  double match(const infer::Outline& outline, double tolerance, std::vector<Found>& features);

 private:
  static void on_found(void* environment);
  [[nodiscard]] void* fact_of(const infer::Outline& outline, std::size_t at) const;

  std::unique_ptr<void, void (*)(void*)> environment_;
  ClipsStyle style_;
  std::vector<Found> best_;  ///< For each segment, of the matches that start there.
};

}  // namespace swarf::bench
