// Booleans on regions, by Boost.Geometry.
#pragma once

#include "model/regions/ring.hpp"

namespace swarf::regions {

/// What share of the region lies in an anticlockwise polygon.
double share_within(std::span<const Ring> rings, std::span<const Vec2> polygon);

}  // namespace swarf::regions
