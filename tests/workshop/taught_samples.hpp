// Milled features for rules to be taught from. Each is the tool that cuts it into a face at z = 0, about the
// origin.
#pragma once

#include "tests/workshop/workshop.hpp"

namespace workshop::taught {

/// Along Y, and 400 long.
Solid t_slot(double width, double neck_width, double head_height, double depth);
/// Its cutter turns about X.
Solid woodruff_seat(double diameter, double width, double depth);
/// With a hole drilled on each corner. Its length is along X.
Solid relieved_pocket(double length, double width, double depth, double relief_diameter);
/// Two of its corners are on X.
Solid hexagon_socket(double across_flats, double depth);
/// Its flat is square to X, on the positive side.
Solid d_hole(double diameter, double across_flat, double depth);
/// A trapezium with round corners. `length` is that of its longer side before they are rounded.
Solid d_sub(double length, double width, double radius, double depth);

/// The tutorial's parts. Each has a cut-out for a D-sub connector. The front one also has a rectangular
/// window, and the rear one a large window of the connector's shape.
Solid front_panel();
Solid rear_panel();

}  // namespace workshop::taught
