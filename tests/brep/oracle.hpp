// What Open CASCADE measures on the faces of a STEP file.
#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "brep/vector.hpp"

namespace oracle {

struct Spot {
  swarf::brep::Vec3 point, outward;
  bool inside = false;
};

struct FaceFacts {
  double area = 0;
  swarf::brep::Box box;
  std::vector<Spot> spots;  ///< Points of its surface, in and around the face but clear of its edges.
};

/// By entity number, in each body's own coordinates. A face that Open CASCADE splits is left out.
std::map<std::uint64_t, FaceFacts> measure(const std::string& step_text);

using Faces = std::vector<std::uint64_t>;

/// The least distance between the two sides of each pair; negative where Open CASCADE has split a face.
std::vector<double> distances(const std::string& step_text, const std::vector<std::array<Faces, 2>>& pairs);

}  // namespace oracle
