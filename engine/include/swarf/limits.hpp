// Bounds on what swarf will read and on how long it will work. docs/reference/limits.md gives the reason for
// each.
#pragma once

#include <cstddef>

namespace swarf {

/// The defaults lie well above real use. Past a limit, the work ends in an `Error` that names it.
struct Limits {
  std::size_t file_bytes = std::size_t{2} << 30;      ///< Of a part or a pack, as it is stored.
  std::size_t unpacked_bytes = std::size_t{2} << 30;  ///< Of a compressed file, once it is unpacked.
  std::size_t nesting = 100;          ///< Of brackets, and of references that lead to their own kind.
  std::size_t entities = 50'000'000;  ///< In one STEP file.
  std::size_t instances = 1'000'000;  ///< Placements of bodies in one assembly.
  std::size_t spline_degree = 32;
  std::size_t rule_bytes = std::size_t{16} << 20;  ///< Of one rule file.
  std::size_t search_steps = 20'000'000;           ///< Of one rule on one body.
  double seconds = 0;                              ///< For one call that reads or recognises; 0 for no limit.
  /// Faces, edges and control points in the bodies of one file, counted each time that they are used.
  std::size_t elements = 10'000'000;
};

}  // namespace swarf
