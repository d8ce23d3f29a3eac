// A cylinder as a drawing program writes it.
#pragma once

#include "tests/workshop/workshop.hpp"

namespace workshop {

/// About Z: four cubic curves, swept. Their handles are `handle` radii long; 0.5523 comes closest to a
/// circle.
Solid drawn_rod(double radius, double from_z, double to_z, double handle = 0.5523);

}  // namespace workshop
