// Sets callouts round a view, so that no text meets another text or a leader.
#pragma once

#include <vector>

#include "output/drawing/callouts.hpp"
#include "output/drawing/canvas.hpp"

namespace swarf::drawing {

/// Puts the callouts that have a target above `top`, each with a leader.
void draw_labels(Canvas& canvas, const std::vector<Callout>& callouts, double top);

/// Lists the others in columns, below all that the canvas holds.
void draw_notes(Canvas& canvas, const std::vector<Callout>& callouts);

}  // namespace swarf::drawing
