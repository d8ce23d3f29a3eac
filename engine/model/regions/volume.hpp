// The simple volumes that features remove.
#pragma once

#include "model/regions/ring.hpp"

namespace swarf::regions {

/// A prism stands on the frame's plane between two heights, and a tool comes down its z. A revolved volume
/// turns about that axis, and its rings hold the radius and the height.
struct Volume {
  brep::Frame frame;
  std::vector<Ring> rings;  ///< The volume is on the left of each. A prism has them at its top.
  Interval heights;         ///< Of a prism.
  double lean = 0;          ///< How far a prism's sides come in for each unit of depth.
  bool revolved = false;
  bool skim = false;  ///< It only marks where a tool passes over a face, and counts for no volume.

  [[nodiscard]] double size() const;
  /// The same prism for a tool from the other end. It must not lean.
  [[nodiscard]] Volume flipped() const;
};

/// Tells what lies in a volume, which must outlive it.
class Gauge {
 public:
  explicit Gauge(const Volume& measured);

  /// Where a point of the body is in the rings' plane, and its height.
  [[nodiscard]] Vec2 flatten(brep::Vec3 local) const {
    return volume.revolved ? Vec2{length(Vec2{local.x, local.y}), local.z} : Vec2{local.x, local.y};
  }
  /// How much narrower than its rings a prism is at this height.
  [[nodiscard]] double inset(double height) const {
    return volume.lean * std::max(volume.heights.high - height, 0.0);
  }
  /// As `Region::holds`.
  [[nodiscard]] bool holds(brep::Vec3 point, double margin) const;

  const Volume& volume;
  Region region;
  brep::Box box;  ///< In the volume's frame.
};

/// The box in `frame` that holds a box of the body.
brep::Box seen_in(const brep::Frame& frame, const brep::Box& box);

}  // namespace swarf::regions
