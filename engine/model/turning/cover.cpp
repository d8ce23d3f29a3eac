// Unions of intervals, by sorting.
#include "model/turning/cover.hpp"

#include "brep/tolerance.hpp"

namespace swarf::turning {
namespace {

using brep::Interval;

/// Well short of the half turn that a slot's end leaves open, and more than the flat of a double-D bore.
constexpr double widest_gap_in_a_ring = 0.75 * brep::pi;

}  // namespace

std::vector<Interval> unite(std::vector<Interval> pieces, double slack) {
  std::ranges::sort(pieces, {}, &Interval::low);
  std::size_t count = 0;
  for (const Interval piece : pieces) {
    if (count > 0 && piece.low <= pieces[count - 1].high + slack) {
      pieces[count - 1].add(piece);
    } else {
      pieces[count++] = piece;
    }
  }
  pieces.resize(count);
  return pieces;
}

std::vector<Interval> gaps_round(std::vector<Interval> pieces, double period, double slack) {
  double reached = -brep::infinity;
  for (Interval& piece : pieces) {
    const double turns = std::floor(piece.low / period) * period;
    piece = {piece.low - turns, piece.high - turns};
    reached = std::max(reached, piece.high - period);
  }
  std::ranges::sort(pieces, {}, &Interval::low);
  std::vector<Interval> gaps;
  for (const Interval piece : pieces) {
    if (piece.low > reached + slack) gaps.push_back({reached, piece.low});
    reached = std::max(reached, piece.high);
  }
  return gaps;
}

bool Cover::surrounds() const { return widest_gap < widest_gap_in_a_ring; }

Cover cover_of(std::vector<Interval> angles) {
  if (angles.empty()) return {};
  Cover cover{full_turn, 0, 0};
  for (const Interval gap : gaps_round(std::move(angles), full_turn, tolerance::sweep)) {
    cover.sweep -= gap.size();
    cover.widest_gap = std::max(cover.widest_gap, gap.size());
    ++cover.gaps;
  }
  return cover;
}

}  // namespace swarf::turning
