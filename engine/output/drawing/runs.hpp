// What the form of a run on a profile says about how to dimension it.
#pragma once

#include <optional>

#include "swarf/report.hpp"

namespace swarf::drawing {

/// The radius of the rim that is nearer the floor, if the run sinks into the material below both its ends.
std::optional<double> recess_rim(const Body& body, const Run& run);

/// From the mouth of a cavity to the flat seat that the run ends in, if nothing narrower is in the way.
std::optional<double> seat_depth(const Body& body, const Run& run);

}  // namespace swarf::drawing
