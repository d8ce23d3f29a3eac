// Where milled features are shown on a half section.
#pragma once

#include <vector>

#include "output/drawing/meridian.hpp"
#include "output/drawing/section.hpp"

namespace swarf::drawing {

/// A mark for each feature that is on no profile and has a `position` within the outline's `extent`.
std::vector<Mark> marks_of(const Body& body, const Meridian& meridian, const Box& extent);

}  // namespace swarf::drawing
