// The half section itself: cut above the axis, and seen from outside below it.
#pragma once

#include <vector>

#include "output/drawing/callouts.hpp"
#include "output/drawing/canvas.hpp"

namespace swarf::drawing {

/// How far a centre line runs on past what it belongs to.
constexpr double kOverrun = 10;

/// `section` and `breaks` are on the paper.
void draw_view(Canvas& canvas, const Section& section, const Colours& colours,
               const std::vector<double>& breaks);

}  // namespace swarf::drawing
