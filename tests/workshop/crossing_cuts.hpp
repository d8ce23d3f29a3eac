// Parts whose features cut into each other.
#pragma once

#include "tests/workshop/workshop.hpp"

namespace workshop {

inline Solid test_block() { return box({0, 0, 0}, {60, 40, 30}); }

/// stdlib-rules/std.milling.basic/parts/damaged.step: two holes that are broken open, a pocket with one
/// chamfered edge, and a round step with a chamfered rim.
inline Solid damaged_part() {
  const Solid body =
      cut(test_block(), {cylinder({10, 20, -1}, {10, 20, 31}, 5), box({9, 13, -1}, {25, 27, 31}),
                         cylinder({40, 10, 24}, {40, 10, 31}, 4), box({39, 4, 20}, {52, 16, 31}),
                         box({35, 25, 22}, {45, 35, 31}), cylinder({60, 40, 20}, {60, 40, 31}, 6)});
  return chamfer(body, {{40, 25, 30}, {55.76, 35.76, 30}}, 1);
}

/// `slots` slots each way, all of different depths, and a pocket on each of the first `pockets` crossings.
inline Solid lattice(int slots, int pockets) {
  const double side = 10.0 * slots + 10;
  std::vector<Solid> along_x;
  std::vector<Solid> along_y;
  std::vector<Solid> hollows;
  for (int i = 0; i < slots; ++i) {
    const double at = 10.0 * i + 8;
    along_x.push_back(box({-1, at, 20 - 0.11 * i}, {side + 1, at + 4, 31}));
    along_y.push_back(box({at, -1, 20.05 - 0.13 * i}, {at + 4, side + 1, 31}));
    if (i < pockets) hollows.push_back(box({at - 2, at - 2, 5 + 0.1 * i}, {at + 6, at + 6, 31}));
  }
  return cut(cut(cut(box({0, 0, 0}, {side, side, 30}), along_x), along_y), hollows);
}

}  // namespace workshop
