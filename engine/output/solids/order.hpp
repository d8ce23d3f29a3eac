// What the module is to build and write as STEP. It speaks of shapes, names and colours, and not of features.
#pragma once

#include <cstdint>
#include <string>
#include <variant>
#include <vector>

#include "brep/body.hpp"

namespace swarf::solids {

/// One side of a flat outline: two points for a line, three for an arc.
struct Side {
  std::vector<brep::Vec3> points;
  bool arc = false;
};

/// What closed outlines enclose by the even-odd rule, moved along a vector or turned once about an axis.
struct Sweep {
  std::vector<std::vector<Side>> outlines;
  std::variant<brep::Vec3, brep::Axis> motion;
};

struct Look {
  std::string name;
  std::string colour;  ///< "#rrggbb", or empty.
};

/// The body itself.
struct Whole {
  std::vector<Look> faces;
};

/// The blank less the body.
struct Remainder {};

/// A face that borders a cut, and the first of those that lie on the same surface.
struct Neighbour {
  brep::FaceId face{}, first{};
};

/// The sweeps, or failing that the air against the faces; in either case within the blank, and less the body.
struct Cut {
  std::vector<Sweep> sweeps;
  double volume = 0;  ///< The report's.
  std::vector<brep::FaceId> faces;
  std::vector<Neighbour> neighbours;
};

/// Other pieces, which come earlier in the order.
struct Assembly {
  struct Use {
    std::size_t piece = 0;
    brep::Frame placement;
  };
  std::vector<Use> uses;
};

struct Piece {
  Look look;
  std::size_t body = 0;
  std::variant<Whole, Remainder, Cut, Assembly> recipe;
};

/// What a remainder or a cut needs to know of its body.
struct Stock {
  Sweep blank;
  std::vector<brep::Vec3> probes;  ///< Spread over the body. A solid that holds none is clear of it.
};

struct Order {
  std::vector<Stock> stocks;  ///< One for each body, if any piece needs one.
  std::vector<Piece> pieces;  ///< The last is the root.
};

struct Outcome {
  double volume = 0;  ///< Of a remainder or a cut; 0 where there is none.
  std::string fault;  ///< Why the piece is missing or imperfect.
};

struct Delivery {
  std::string text;               ///< Empty if no piece has a shape.
  std::vector<Outcome> outcomes;  ///< One for each piece.
};

}  // namespace swarf::solids
