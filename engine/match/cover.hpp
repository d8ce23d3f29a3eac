// Chooses, among candidates that compete for faces, the readings that explain a part best.
//
// Of two readings the better is the one that, in this order: names more faces, where one named by a standard
// rule of negative priority counts half; names them with stronger rules; has more points (points.hpp); has
// fewer virtual faces, features and sharp inside corners; is the more specific; has less depth for tools to
// reach down; has the smaller cuts.
//
// Candidates are split into contests that have no face in common, and each is searched by branch and bound:
// take the open face with the fewest takers, try each of them, then try leaving it undefined. The first
// reading reached is the greedy one, so a search that runs out of budget still has an answer.
#pragma once

#include <compare>
#include <cstdint>
#include <span>
#include <vector>

#include "brep/vector.hpp"
#include "machine/merit.hpp"

namespace swarf::infer {

struct Claim {
  std::uint32_t face = 0;
  /// The face reaches beyond the candidate's own volume, so another rebuilt candidate may have it too.
  bool partly = false;

  // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 takes the implied 0 for a pointer.
  friend auto operator<=>(const Claim&, const Claim&) = default;
};

struct Bid {
  std::vector<Claim> claims;  ///< Sorted by face.
  std::int64_t strength = 0;  ///< Of its rule: the tier, then the priority.
  std::int64_t virtual_faces = 0;
  std::int64_t rank = 0;             ///< Its rule's place in the ranking.
  std::int64_t depth = 0;            ///< In micrometres.
  bool rebuilt = false;              ///< It has a cut. Only such candidates share faces.
  std::int64_t refinements = 0;      ///< How many rules its rule refines.
  std::int64_t corners = 0;          ///< Sharp ones along the tool, which no cutter can make.
  std::int64_t section = 0;          ///< The area of its cuts, in hundredths of a square millimetre.
  std::int64_t bonus = 0, cost = 0;  ///< In points: for each of its faces, and for the whole.
  bool general = false;              ///< Its rule only fills in a template.
  brep::Vec3 axis;                   ///< Of its cut.
};

Merit operator+(const Merit& a, const Merit& b);
Merit merit_of(const Bid& bid);

struct Cover {
  std::vector<std::size_t> bids;  ///< Sorted.
  Merit merit;
};

struct Contest {
  std::vector<std::size_t> bids;
  std::vector<Cover> best;  ///< The best first; never empty.
  bool cut_short = false;   ///< The budget was reached, so a better reading may exist.
};

inline constexpr std::size_t default_cover_budget = 20'000;

/// Up to `wanted` distinct readings of each contest, within `budget` steps for each.
std::vector<Contest> hold_contests(std::span<const Bid> bids, std::size_t face_count, std::size_t wanted,
                                   std::size_t budget);

}  // namespace swarf::infer
