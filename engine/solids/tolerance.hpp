// The tolerances of meshes and solids, each with its reason. Recognition uses none of them.
#pragma once

#include "brep/tolerance.hpp"

namespace swarf::tolerance {

/// Healing may bridge a gap of this many mm between an edge and its face, as Open CASCADE's own reader does.
inline constexpr double healed_gap = 1;

}  // namespace swarf::tolerance
