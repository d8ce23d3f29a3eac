// Reads a STEP file as a CAD program would, with Open CASCADE.
#pragma once

#include <string>
#include <vector>

#include "brep/vector.hpp"

namespace read_back {

struct Face {
  std::string name, colour;  ///< UTF-8, and "#rrggbb".
  double area = 0;
};

/// One use of a shape.
struct Item {
  std::string path;  ///< The names from the root down, with " > " between them.
  std::string colour;
  bool valid = false;
  double volume = 0;
  swarf::brep::Vec3 centre;  ///< Of its volume, in the root's coordinates.
  std::vector<Face> faces;   ///< Those that have a name or a colour of their own.
};

std::vector<Item> items_of(const std::string& text);

}  // namespace read_back
