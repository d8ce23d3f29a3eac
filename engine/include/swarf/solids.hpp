// Meshes and solids of a part. They come from the optional Open CASCADE module, which the first call loads.
// Without it each function throws an `Error` that says what to install. docs/reference/solids.md has the
// rest.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "swarf/part.hpp"

namespace swarf {

/// Loads the module, or throws that `Error`: a way to find out before any work is done.
void require_solids();

struct FaceMesh {
  FaceNumber face = 0;
  std::vector<Vector> points;
  std::vector<Vector> normals;  ///< One for each point: a unit vector that leaves the material.
  /// Indices into `points`, counterclockwise seen from outside. Empty if the face could not be meshed.
  std::vector<std::array<std::uint32_t, 3>> triangles;
};

/// An edge as a polyline. A seam, which has one face on both sides, is left out.
struct EdgeLine {
  std::array<FaceNumber, 2> faces{};  ///< The same face twice at a free edge.
  std::vector<Vector> points;
};

/// In millimetres, in the body's own coordinates.
struct BodyMesh {
  std::vector<FaceMesh> faces;  ///< Every face, in the order of the report's `Body::faces`.
  std::vector<EdgeLine> edges;
};

struct Mesh {
  std::vector<BodyMesh> bodies;       ///< In the order of `Report::bodies`.
  std::vector<std::string> warnings;  ///< They name the faces that have no triangles.
};

/// How closely triangles follow a curved face.
struct Fineness {
  double sag = 0.001;  ///< The most that they stray, as a share of the body's diagonal.
  double angle = 20;   ///< The most that a curve turns from one chord to the next, in degrees.
};

/// Of `options` it heeds `limits` and `cancelled`.
Mesh mesh(const Part& part, const Fineness& fineness = {}, const Options& options = {});

/// One solid of the material that comes off.
struct RemovedSolid {
  std::size_t body = 0;  ///< An index into `Report::bodies`.
  std::optional<std::size_t>
      feature;        ///< An index into that body's features; empty for the blank less the body.
  double volume = 0;  ///< In cubic millimetres, measured on the solid.
};

struct StepDocument {
  std::string text;                   ///< An AP214 file in millimetres: the same bytes for the same input.
  std::vector<std::string> warnings;  ///< They name what is left out, and say why.
  std::vector<RemovedSolid> solids;   ///< Of `removed_to_step`.
};

/// The part, with its faces named and coloured by feature. `report` is what `recognize` gave for this part
/// and these `options`.
StepDocument to_step(const Part& part, const Report& report, const Options& options = {});

/// The material that comes off: for each body the blank less the body, and a solid for each feature that
/// removes any. Throws `Error` if there is no solid at all.
StepDocument removed_to_step(const Part& part, const Report& report, const Options& options = {});

}  // namespace swarf
