// Writes a workpiece as STEP.
#pragma once

#include "workpiece.hpp"

namespace generator {

/// Gives the maker of each face, by the face's entity number in the file.
std::map<int, int> write_step(const Workpiece& part, const std::string& path);

}  // namespace generator
