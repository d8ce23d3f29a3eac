// The places along an edge where a function is least.
#pragma once

#include <utility>
#include <vector>

#include "brep/body.hpp"

namespace swarf::brep {

/// Parameters from the start of an edge to its end, between which it turns little.
inline std::vector<double> stations_of(const Body& body, EdgeId edge) {
  constexpr int steps_on_a_line = 8;
  const std::span<const double> samples = body.sample_parameters_of(edge);
  if (samples.size() > 2) return {samples.begin(), samples.end()};
  std::vector<double> stations;
  for (int i = 0; i <= steps_on_a_line; ++i)
    stations.push_back(std::lerp(body[edge].t0, body[edge].t1, double(i) / steps_on_a_line));
  return stations;
}

/// Calls `take` with the parameter of each local minimum of `height` that the stations show.
template <class Height, class Take>
void find_dips(std::span<const double> stations, const Height& height, const Take& take) {
  constexpr int sections = 30;
  constexpr double ratio = std::numbers::phi - 1;
  constexpr double level = 1e-9;
  std::vector<double> heights(stations.size());
  std::ranges::transform(stations, heights.begin(), height);
  for (std::size_t i = 0; i < stations.size(); ++i) {
    const std::size_t before = i == 0 ? 0 : i - 1;
    const std::size_t after = std::min(i + 1, stations.size() - 1);
    if (heights[i] > std::min(heights[before], heights[after]) + level) continue;
    take(stations[i]);
    if (std::max(heights[before], heights[after]) <= heights[i] + level) continue;
    double outer = stations[before];
    double other = stations[after];
    double best = std::lerp(outer, other, ratio);
    double least = height(best);
    for (int step = 0; step < sections; ++step) {
      const double trial = std::lerp(outer, best, ratio);
      if (const double there = height(trial); there < least) {
        other = std::exchange(best, trial);
        least = there;
      } else {
        outer = std::exchange(other, trial);
      }
    }
    take(best);
  }
}

}  // namespace swarf::brep
