// Cuts whose walls have no flat floor: those that go right through, and those that end on a slope or a curve.
//
// From each wall, the walls beside it are followed round at one level. A ring with air inside is an opening,
// and one with material inside is an outline or an island. Each run of floorless walls is a cut by itself
// too.
#pragma once

#include "model/cuts/site.hpp"

namespace swarf::cuts {

/// `floored` are the cuts over flat floors, whose walls need not be followed again.
std::vector<Cut> cuts_along_walls(const Site& site, std::span<const Cut* const> floored);

/// The cut beside one wall, or beside it up to a plane that faces it from `gap` away.
std::optional<Cut> cut_beside(const Site& site, NodeId wall, std::optional<double> gap);

}  // namespace swarf::cuts
