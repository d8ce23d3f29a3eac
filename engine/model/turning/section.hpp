// Splits the chains about one axis into the outside and the cavities.
#pragma once

#include <vector>

#include "model/turning/band.hpp"
#include "model/turning/outline.hpp"

namespace swarf::turning {

/// All that revolves about one axis, in the coordinates of `frame`. Every profile runs from front to back.
struct Section {
  brep::Frame frame;
  std::vector<Profile> outside;  ///< In pieces, where milling has broken it.
  std::vector<Profile> cavities;
  std::vector<Profile> voids;  ///< The cavities of inner shells.
};

/// Keeps only what stands on all sides of the axis.
Section section_of(const brep::Body& body, const brep::Frame& frame, std::vector<Band> bands);

}  // namespace swarf::turning
