// Where milled features are shown on a half section.
#pragma once

#include <vector>

#include "output/drawing/meridian.hpp"
#include "output/drawing/section.hpp"

namespace swarf::drawing {

/// A mark for each feature that is on no profile and has a `position` within the section's outline.
std::vector<Mark> marks_of(const Body& body, const Meridian& meridian, const Section& section);

}  // namespace swarf::drawing
