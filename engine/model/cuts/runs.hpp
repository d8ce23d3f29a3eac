// The air beside a run of walls that has no floor and does not close: a notch, or a stretch of an outline.
#pragma once

#include "model/cuts/site.hpp"

namespace swarf::cuts {

/// Volumes that together clear a joined run, which a tool can reach from above. Empty if there are none. The
/// run's faces must have been excused. `to_blank` says that both its ends are on the outside of the part.
std::vector<Volume> volumes_beside(const Site& site, const Path& run, const brep::Frame& frame,
                                   Interval heights, bool to_blank);

}  // namespace swarf::cuts
