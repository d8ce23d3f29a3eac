// Face types as sets of bits, so that testing a face against `cone left | torus` is one AND.
#pragma once

#include <cstdint>
#include <span>
#include <string>

#include "dsl/syntax.hpp"

namespace swarf::dsl {

/// `none` is what a guide meets at the end of a shape.
enum class Surface : std::uint8_t { plane, cylinder, cone, torus, sphere, spline, none };

/// Where a face is seen: on a profile with the material towards the axis or away from it, or in the graph.
enum class Side : std::uint8_t { external, internal, graph };

using FaceMask = std::uint64_t;

/// The one bit of a face. On a profile, `first_form` means `left` for a plane or cone and `concave` for a
/// torus or sphere; in the graph it always means `concave`.
constexpr FaceMask face_bit(Side side, Surface surface, bool first_form) {
  return FaceMask{1} << (static_cast<unsigned>(side) * 16 + static_cast<unsigned>(surface) * 2 +
                         (first_form ? 0 : 1));
}

constexpr FaceMask surface_mask(Side side, Surface surface) {
  return face_bit(side, surface, true) | face_bit(side, surface, false);
}

/// The faces on `sides` that one of the alternatives names. Reports words that are no face type there.
FaceMask face_mask(const std::vector<syntax::Alternative>& alternatives, std::span<const Side> sides,
                   const SourcePtr& source, Diagnostics& diagnostics);

/// Whether a word names a face type or a form.
bool is_face_word(std::string_view word);

/// A mask as rule text, as it reads on `side`.
std::string describe(FaceMask mask, Side side);

}  // namespace swarf::dsl
