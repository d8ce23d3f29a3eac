// A shape's profile as rules see it, read from the front or, for mirrored rules, from the back.
//
// A point's *height* is how far it stands out of the material: its radius on an external shape, and minus
// its radius in a bore. In heights and slopes a groove in a bore is the same as one on a shaft.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "dsl/face_types.hpp"
#include "model/turning/profile.hpp"

namespace swarf::infer {

/// The measurements of one segment, or of a run of them.
struct Stretch {
  turning::Point start, end, centre;
  double radius = 0;  ///< NaN, like the centre, unless it is one arc.
  brep::Interval x, z;
  double length = 0;
  /// The direction of travel: 0 towards the back, a right angle straight out of the material.
  double start_slope = 0, end_slope = 0;
  double sweep = 0;
  dsl::FaceMask type = 0;
};

/// The numbers that rules can ask of a stretch. The commonest come first, to share a line of the cache.
enum class Column : std::uint8_t {
  sx,
  sz,
  ex,
  ez,
  width,
  depth,
  angle,
  sh,
  eh,
  low,
  r,
  high,
  min_x,
  max_x,
  min_z,
  max_z,
  length,
  cx,
  cz,
  ch,
  start_slope,
  end_slope,
  sweep,
  arc_angle
};
inline constexpr std::size_t kColumns = static_cast<std::size_t>(Column::arc_angle) + 1;

/// All that matching needs of one segment.
struct Row {
  static constexpr std::size_t kSymbols = 2 * static_cast<std::size_t>(dsl::Surface::none) + 1;

  std::uint8_t symbol = 0;       ///< Its face type, as the number of its bit among those of its side.
  bool claimable = false;        ///< It has faces, and is not a gap between them.
  std::uint32_t first_face = 0;  ///< In `Outline::faces`.
  std::array<double, kColumns> columns{};

  static dsl::FaceMask type_of(dsl::Side side, std::uint8_t symbol) {
    return face_bit(side, dsl::Surface::plane, true) << symbol;
  }
};

struct Outline {
  Outline(const turning::Shape& source, bool from_back);

  const turning::Shape* shape;
  dsl::Side side;
  bool mirrored;
  std::vector<Stretch> segments;
  std::vector<Row> rows;            ///< One for each segment, and a last one of the type `none`.
  std::vector<brep::FaceId> faces;  ///< Those of each segment in turn.
  /// For each place between segments, the greatest height before it and after it.
  std::vector<double> rim_before, rim_after;

  [[nodiscard]] double height(double x) const { return side == dsl::Side::external ? x : -x; }
  [[nodiscard]] brep::Interval heights(const Stretch& stretch) const;
  [[nodiscard]] double read(Column column, const Stretch& stretch) const;
  /// The type of the segment at `position`, which is `none` beyond either end.
  [[nodiscard]] dsl::FaceMask type_at(std::ptrdiff_t position) const;
  /// A run as one stretch. An empty run is the point where it would start.
  [[nodiscard]] Stretch run(std::size_t first, std::size_t count) const;
};

/// The types that the same faces have when the part is turned end for end.
dsl::FaceMask mirror_image(dsl::FaceMask mask);

}  // namespace swarf::infer
