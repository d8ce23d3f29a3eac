// The parts that the generator makes.
#pragma once

#include "dice.hpp"
#include "workpiece.hpp"

namespace generator {

/// A block with 3 to 10 random features, which may cut into each other.
Workpiece random_part(Dice& dice);

/// Small parts by name, which show every type once, apart from the others and in round sizes.
std::map<std::string, Workpiece> example_parts();

}  // namespace generator
