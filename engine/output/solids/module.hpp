// Finds the Open CASCADE module, loads it and calls it.
#pragma once

#include <string>
#include <string_view>

#include "base/watch.hpp"
#include "output/solids/boundary.hpp"

namespace swarf::solids {

/// The module's reply. Throws what `watch` throws, and `Error` if the module is missing or the job fails.
std::string call_module(Job job, std::string_view request, const Watch& watch);

}  // namespace swarf::solids
