// What an estimator asks of a part first.
#pragma once

#include <string>

#include "swarf/report.hpp"

namespace swarf::report {

/// A line each for the body's size, blank, volume and holes, as far as they are known.
std::string overview(const Body& body);

}  // namespace swarf::report
