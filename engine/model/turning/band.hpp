// Merges the faces that sweep one stretch of one meridian, however the file or other cuts split them.
#pragma once

#include <span>
#include <vector>

#include "model/turning/cover.hpp"
#include "model/turning/meridian.hpp"

namespace swarf::turning {

/// An edge of a band, measured along the meridian and round the axis.
struct Border {
  brep::FaceId face{};
  brep::Coedge coedge;
  brep::Interval along;
  brep::Interval angles;  ///< Empty where the edge only crosses the axis.
  double turn = 0;    ///< From its start to its end: positive where the band ends, negative where it starts.
  double moment = 0;  ///< The integral of the parameter over `turn`.
  bool circle = false;  ///< Whether it is an arc about the axis.
};

struct Band {
  std::vector<brep::FaceId> faces;
  Meridian meridian;
  brep::Interval along;         ///< The stretch of the meridian.
  std::vector<Border> borders;  ///< Only those against faces of other bands, or of none.
  std::vector<brep::Interval> angles;
  Cover cover;

  [[nodiscard]] Point start() const { return meridian.at(along.low); }
  [[nodiscard]] Point end() const { return meridian.at(along.high); }
  /// Negative where the band faces away from the axis, and positive where it is hollow.
  [[nodiscard]] double rise() const { return end().z - start().z; }
};

/// The faces must all revolve about the frame's z.
std::vector<Band> bands_of(const brep::Body& body, std::span<const brep::FaceId> faces,
                           const brep::Frame& frame);

}  // namespace swarf::turning
