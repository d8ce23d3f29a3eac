// Finds a body's turning axis and its shapes of revolution.
#pragma once

#include <optional>
#include <vector>

#include "model/turning/profile.hpp"

namespace swarf::turning {

struct Model {
  /// The turning frame, unless the body is not one that a lathe would make.
  std::optional<brep::Frame> frame;
  /// Whether every face revolves about the frame's axis.
  bool purely_turned = false;
  /// The external shape, then the cavities on the axis, then those parallel to it. Empty without a frame.
  std::vector<Shape> shapes;
  /// Every other cavity of revolution, along any axis, each in a frame of its own: its mouth (the wider
  /// one, if it has two) is the front, and its far end is at z = 0.
  std::vector<Shape> cross_shapes;
};

/// No face is in two segments. `flip` takes the other end of the part as its back.
Model build_model(const brep::Body& body, bool flip);

}  // namespace swarf::turning
