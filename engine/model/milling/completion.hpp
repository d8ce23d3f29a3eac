// Completes a cell with virtual faces, in place of those that other cuts removed.
//
// A lost face could have been anywhere in the domain of construction, between the farthest surviving face and
// the material beyond. It is put at the near end, so that a rebuilt feature is the least that explains its
// faces, unless the surviving walls show a regular outline, which fixes its place.
#pragma once

#include <map>

#include "model/milling/cell.hpp"

namespace swarf::graph {

/// What a rule allows to be virtual.
struct Allowance {
  std::size_t fewest_sides = 1, most_sides = 1;
  bool open = true, closed = true;
  bool through = false;  ///< It asks for a cell without a floor.
  std::size_t walls = 0;
  double corner = 0;  ///< The angle between neighbouring walls; 0 for any.
  bool floor = false;

  [[nodiscard]] bool admits(const Cell& cell) const;
};

struct Cut;

struct Completion {
  Cell cell;
  bool clear = false;
  const Cut* rebuilt = nullptr;  ///< For the caller to keep.
};

/// The completions of one cell, by their walls and floor. Several allowances ask about the same ones.
using Completions = std::map<std::vector<double>, Completion>;

/// The ways to complete the cell with at least one virtual face inside the blank. Each is clear of material.
std::vector<Completion*> completions(const View& view, const Cell& cell, bool clear,
                                     const Allowance& allowance, Completions& known);

}  // namespace swarf::graph
