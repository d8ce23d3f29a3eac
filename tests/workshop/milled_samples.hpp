// The example parts of the pack std.milling.
#pragma once

#include <map>

#include "tests/workshop/workshop.hpp"

namespace milling {

/// By the name of each one's file in the pack's `parts` folder.
std::map<std::string, workshop::Solid> example_parts();

/// A box whose upright edges are rounded.
workshop::Solid rounded(workshop::Vec3 low, workshop::Vec3 high, double radius);

/// A prism of an outline of {x, z} corners, between two values of y.
workshop::Solid across(const workshop::Outline& outline, double from, double to);

}  // namespace milling
