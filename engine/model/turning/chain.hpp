// Orders bands by the circles that they share.
#pragma once

#include <vector>

#include "model/turning/band.hpp"

namespace swarf::turning {

/// A segment that runs with the material on its left, and the band that it was made from.
struct Link {
  Segment segment;
  const Band* band = nullptr;
};

/// Each link starts where the one before ends.
struct Chain {
  std::vector<Link> links;
  bool closed = false;
};

std::vector<Chain> chains_of(const brep::Body& body, const brep::Frame& frame,
                             const std::vector<Band>& bands);

}  // namespace swarf::turning
