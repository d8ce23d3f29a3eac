#include "tests/workshop/taught_samples.hpp"

#include <cmath>

#include "tests/workshop/milled_samples.hpp"

namespace workshop::taught {

Solid t_slot(double width, double neck_width, double head_height, double depth) {
  return fuse(box({-width / 2, -200, -depth}, {width / 2, 200, head_height - depth}),
              box({-neck_width / 2, -200, -depth}, {neck_width / 2, 200, 1}));
}

Solid woodruff_seat(double diameter, double width, double depth) {
  const double centre = diameter / 2 - depth;
  return cylinder({-width / 2, 0, centre}, {width / 2, 0, centre}, diameter / 2);
}

Solid relieved_pocket(double length, double width, double depth, double relief_diameter) {
  Solid tool = box({-length / 2, -width / 2, -depth}, {length / 2, width / 2, 1});
  for (const double x : {-length / 2, length / 2}) {
    for (const double y : {-width / 2, width / 2})
      tool = fuse(tool, cylinder({x, y, -depth}, {x, y, 1}, relief_diameter / 2));
  }
  return tool;
}

Solid hexagon_socket(double across_flats, double depth) {
  return extrude(polygon(6, across_flats / std::sqrt(3.0)), -depth, 1);
}

Solid d_hole(double diameter, double across_flat, double depth) {
  return common(cylinder({0, 0, -depth}, {0, 0, 1}, diameter / 2),
                box({-diameter, -diameter, -depth}, {across_flat - diameter / 2, diameter, 1}));
}

Solid d_sub(double length, double width, double radius, double depth) {
  constexpr double slope = 0.176326981;  // The tangent of 10 degrees.
  const double x = length / 2, y = width / 2, short_x = x - slope * width, z = -depth / 2;
  return fillet(extrude({{-short_x, -y}, {short_x, -y}, {x, y}, {-x, y}}, -depth, 1),
                {{-short_x, -y, z}, {short_x, -y, z}, {x, y, z}, {-x, y, z}}, radius);
}

Solid front_panel() {
  return cut(box({0, 0, -3}, {80, 40, 0}),
             {moved(d_sub(21, 11, 2, 4), {20, 20, 0}), milling::rounded({45, 13, -4}, {70, 27, 1}, 2)});
}

Solid rear_panel() {
  return cut(box({0, 0, -3}, {150, 70, 0}),
             {moved(d_sub(43, 11, 2, 4), {30, 35, 0}), moved(d_sub(80, 45, 6, 4), {100, 35, 0})});
}

}  // namespace workshop::taught
