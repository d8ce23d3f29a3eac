// Drawing programs have no circle. They write four cubic curves, whose ends and end tangents are the
// circle's, and which stray from it by 0.03% of the radius in between.
#pragma once

#include <optional>

#include "brep/recover.hpp"

namespace swarf::brep {

/// The circle that such curves stand for, running the same way; or nothing.
std::optional<Circle> drawn_circle(const SplineCurve& spline);

/// The cylinder that such curves stand for when they are swept square to their plane; or nothing.
std::optional<Recovered> drawn_cylinder(const Surface& surface);

}  // namespace swarf::brep
