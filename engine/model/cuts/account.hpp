// How much of the blank the cuts take away.
#pragma once

#include "model/regions/volume.hpp"
#include "model/stock/blank.hpp"

namespace swarf::cuts {

/// The part of a volume that is in the blank. A revolved volume is taken to lie in it.
double size_within(const regions::Volume& volume, const graph::Blank& blank);

struct Share {
  const regions::Volume* volume = nullptr;
  double size = 0;        ///< In the blank.
  std::size_t group = 0;  ///< The volumes of one group do not overlap.
};

struct Estimate {
  double value = 0, error = 0;
};

/// The size of their union. It is exact where no two overlap; the share that two have in common is sampled.
Estimate size_of_union(std::vector<Share> shares, const graph::Blank& blank);

}  // namespace swarf::cuts
