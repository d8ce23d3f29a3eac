// The tolerances of meshes and solids, each with its reason. Recognition uses none of them.
#pragma once

#include "brep/tolerance.hpp"

namespace swarf::tolerance {

/// Healing may bridge a gap of this many mm between an edge and its face, as Open CASCADE's own reader does.
inline constexpr double healed_gap = 1;

/// A solid's volume agrees within this share with one that is worked out by other means. Both are within a
/// few hundredths of a percent on splines.
inline constexpr double swept_volume = 0.005;

/// A cut of fewer cubic mm, a cube of a hundredth of a millimetre, is a surface and not a solid.
inline constexpr double least_volume = 1e-6;

}  // namespace swarf::tolerance
