// What the module is to build and write as STEP. It speaks of shapes, names and colours, and not of features.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "brep/body.hpp"

namespace swarf::solids {

/// One side of a flat outline: two points for a line, three for an arc, and more for a polyline.
struct Side {
  std::vector<brep::Vec3> points;
  bool arc = false;
};

/// A closed outline, moved along a vector or turned once about an axis.
struct Sweep {
  std::vector<Side> outline;
  std::variant<brep::Vec3, brep::Axis> motion;
};

/// The body itself.
struct Whole {};

/// What the body leaves of some swept volumes.
struct Swept {
  std::vector<Sweep> sweeps;
  double volume = 0;  ///< Of the sweeps together, worked out by other means.
};

/// What the body leaves of a blank that holds all of it.
struct Remainder {
  Sweep blank;
};

/// The air that lies against these faces, closed by flat lids or by the surfaces round them.
struct Capped {
  std::vector<brep::FaceId> faces;
};

/// Other pieces, which come earlier in the order.
struct Assembly {
  struct Use {
    std::size_t piece = 0;
    brep::Frame placement;
  };
  std::vector<Use> uses;
};

struct Look {
  std::string name;
  std::optional<std::uint32_t> colour;  ///< 0xRRGGBB in sRGB.
};

struct Piece {
  Look look;
  std::size_t body = 0;
  std::variant<Whole, Swept, Remainder, Capped, Assembly> recipe;
  std::vector<Look> faces;  ///< Of a whole body.
};

struct Order {
  std::vector<brep::Body> bodies;
  /// For each body, points spread over its surface. A solid that holds none of them is clear of the body.
  std::vector<std::vector<brep::Vec3>> probes;
  std::vector<Piece> pieces;  ///< The last is the root.
};

struct Outcome {
  double volume = 0;  ///< 0 for an assembly or a whole body, and where there is nothing to remove.
  std::string fault;  ///< Why the piece is missing or incomplete.
};

struct Delivery {
  std::string text;
  std::vector<Outcome> outcomes;  ///< One for each piece.
};

}  // namespace swarf::solids
