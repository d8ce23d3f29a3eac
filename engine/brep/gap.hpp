// The least distance between faces as their edges bound them.
#pragma once

#include "brep/body.hpp"

namespace swarf::brep {

/// A nearest pair of points: `from` on the first face, `to` on the second.
struct Gap {
  double size = infinity;
  Vec3 from, to;
};

/// The pair lies on an edge of each, on an edge of one and inside the other, or inside both. Along an edge
/// the search is by golden section from its samples; inside both, by projecting to and fro.
Gap gap_between(const Body& body, FaceId first, FaceId second);

/// 0 where they overlap.
double gap_between(const Box& a, const Box& b);

}  // namespace swarf::brep
