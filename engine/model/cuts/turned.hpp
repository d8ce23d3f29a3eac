// The volumes that the features on a turned profile remove.
//
// A turner first brings the bar down to a diameter, and then cuts the groove or the chamfer in it. So a run
// that lies below its highest point has only what is under that level, if the feature beside it can take the
// rest. Any other run has all the air out to the bar, or in a cavity to the axis.
#pragma once

#include "model/regions/prover.hpp"
#include "model/stock/blank.hpp"
#include "model/turning/profile.hpp"

namespace swarf::cuts {

/// Segments that follow one another.
struct Run {
  std::size_t first = 0, count = 0;
};

struct RunCut {
  std::vector<regions::Volume> volumes;
  bool sound = true;  ///< Otherwise most of it would be cut through material.
};

/// One for each run; they are in order, and do not overlap. `bar` is on the axis of an external shape.
/// Without a `prover`, the shape must be known to be the whole truth about its part.
std::vector<RunCut> cuts_of_runs(const turning::Shape& shape, std::span<const Run> runs,
                                 const graph::Blank& bar, regions::Prover* prover);

/// Whether the profile never turns back along the axis.
bool is_plain(const turning::Shape& shape);

}  // namespace swarf::cuts
