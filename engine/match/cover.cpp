#include "match/cover.hpp"

#include <algorithm>
#include <limits>

#include "brep/partition.hpp"

namespace swarf::infer {
namespace {

/// A face counts half where only a standard rule of negative priority, a general one, names it.
std::int64_t worth_of(std::int64_t strength) { return strength < 0 ? 1 : 2; }

/// What a bid is worth if it is given `faces` faces.
Merit merit_with(const Bid& bid, std::int64_t faces) {
  constexpr std::int64_t most_refinements = 16;
  return {faces * worth_of(bid.strength),
          faces * bid.strength,
          faces * bid.bonus - bid.cost,
          -bid.virtual_faces,
          -1,
          -bid.corners,
          bid.refinements - most_refinements,
          -bid.rank,
          -bid.depth,
          -bid.section};
}

bool same_claims(const Bid& a, const Bid& b) { return a.rebuilt == b.rebuilt && a.claims == b.claims; }

class Search {
 public:
  Search(std::span<const Bid> bids, std::size_t face_count, std::size_t wanted, std::size_t budget)
      : bids_(bids), wanted_(wanted), budget_(budget), faces_(face_count), blocks_(bids.size()) {}

  Contest run(std::vector<std::size_t> entrants) {
    std::ranges::stable_sort(entrants, std::greater(), [&](std::size_t bid) { return merit_of(bids_[bid]); });
    contest_ = {std::move(entrants)};
    steps_ = 0;
    own_faces_.clear();
    for (const std::size_t bid : contest_.bids) enter(bid);
    extend({});
    return std::move(contest_);
  }

 private:
  struct Taker {
    std::size_t bid;
    bool partly;
  };

  struct Face {
    std::vector<Taker> takers;  ///< The best first.
    int holders = 0;
  };

  void enter(std::size_t bid) {
    const auto& claims = bids_[bid].claims;
    // The same cut under a more general name is no other reading.
    const auto outbids = [&](Taker earlier) {
      const Bid& other = bids_[earlier.bid];
      return same_claims(other, bids_[bid]) &&
             (wanted_ == 1 || (bids_[bid].general && other.virtual_faces == 0 &&
                               std::abs(dot(other.axis, bids_[bid].axis)) > 0.5));
    };
    if (std::ranges::any_of(faces_[claims.front().face].takers, outbids)) return;
    for (const Claim claim : claims) {
      if (faces_[claim.face].takers.empty()) own_faces_.push_back(claim.face);
      faces_[claim.face].takers.push_back({bid, claim.partly});
    }
  }

  /// Takes a bid (`change` = 1) or gives it up (-1). Returns how many faces only it holds.
  std::int64_t hold(std::size_t bid, int change) {
    std::int64_t gained = 0;
    for (const Claim claim : bids_[bid].claims) {
      Face& face = faces_[claim.face];
      if ((face.holders += change) == 1) ++gained;
      for (const Taker other : face.takers) {
        const bool shared = bids_[bid].rebuilt && bids_[other.bid].rebuilt && (claim.partly || other.partly);
        if (!shared || other.bid == bid) blocks_[other.bid] += change;
      }
    }
    return gained;
  }

  /// Whether a chosen bid holds no face of its own.
  [[nodiscard]] bool has_idler() const {
    return std::ranges::any_of(chosen_, [&](std::size_t bid) {
      return std::ranges::all_of(bids_[bid].claims,
                                 [&](Claim claim) { return faces_[claim.face].holders > 1; });
    });
  }

  void record(const Merit& merit) {
    if (!contest_.best.empty() && has_idler()) return;
    Cover cover{chosen_, merit};
    std::ranges::sort(cover.bids);
    auto& best = contest_.best;
    best.insert(std::ranges::upper_bound(best, merit, std::greater(), &Cover::merit), std::move(cover));
    if (best.size() > wanted_) best.pop_back();
  }

  /// The open face with the fewest takers left, and in `hope` the most that the open faces could add.
  const Face* most_constrained(Merit& hope) const {
    const Face* pick = nullptr;
    std::size_t fewest = std::numeric_limits<std::size_t>::max();
    std::int64_t least_cost = std::numeric_limits<std::int64_t>::max();
    for (const std::uint32_t number : own_faces_) {
      const Face& face = faces_[number];
      if (face.holders > 0) continue;
      std::size_t count = 0;
      std::int64_t strongest = std::numeric_limits<std::int64_t>::min();
      std::int64_t bonus = 0;
      for (const Taker taker : face.takers) {
        if (blocks_[taker.bid] > 0) continue;
        ++count;
        bonus = std::max(bonus, bids_[taker.bid].bonus);
        least_cost = std::min(least_cost, bids_[taker.bid].cost);
        strongest = std::max(strongest, bids_[taker.bid].strength);
      }
      if (count == 0) continue;
      hope = hope + Merit{worth_of(strongest), strongest, bonus, 0, pick == nullptr ? -1 : 0};
      if (count >= fewest) continue;
      fewest = count;
      pick = &face;
    }
    if (pick != nullptr) hope.sense -= least_cost;
    return pick;
  }

  void extend(const Merit& merit) {
    if (++steps_ > budget_ && !contest_.best.empty()) {
      contest_.cut_short = true;
      return;
    }
    Merit hope = merit;
    const Face* face = most_constrained(hope);
    if (contest_.best.size() == wanted_ && hope <= contest_.best.back().merit) return;
    if (face == nullptr) return record(merit);

    // A bid that has had its turn is barred from the later branches, so no reading is reached twice.
    std::vector<std::size_t> tried;
    for (const Taker taker : face->takers) {
      if (blocks_[taker.bid] > 0) continue;
      chosen_.push_back(taker.bid);
      extend(merit + merit_with(bids_[taker.bid], hold(taker.bid, 1)));
      hold(taker.bid, -1);
      chosen_.pop_back();
      ++blocks_[tried.emplace_back(taker.bid)];
    }
    extend(merit);
    for (const std::size_t bid : tried) --blocks_[bid];
  }

  std::span<const Bid> bids_;
  std::size_t wanted_, budget_, steps_ = 0;
  std::vector<Face> faces_;
  std::vector<int> blocks_;  ///< For each bid, how many reasons there are not to take it.
  std::vector<std::uint32_t> own_faces_;
  std::vector<std::size_t> chosen_;
  Contest contest_;
};

}  // namespace

Merit merit_of(const Bid& bid) { return merit_with(bid, std::ssize(bid.claims)); }

Merit operator+(const Merit& a, const Merit& b) {
  return {a.faces + b.faces,           a.strength + b.strength,
          a.sense + b.sense,           a.virtual_faces + b.virtual_faces,
          a.features + b.features,     a.corners + b.corners,
          a.generality + b.generality, a.rank + b.rank,
          a.depth + b.depth,           a.section + b.section};
}

std::vector<Contest> hold_contests(std::span<const Bid> bids, std::size_t face_count, std::size_t wanted,
                                   std::size_t budget) {
  brep::Partition rivals(bids.size());
  std::vector<std::size_t> first_taker(face_count, bids.size());
  for (std::size_t bid = 0; bid < bids.size(); ++bid) {
    for (const Claim claim : bids[bid].claims) {
      first_taker[claim.face] = std::min(first_taker[claim.face], bid);
      rivals.join(first_taker[claim.face], bid);
    }
  }
  Search search(bids, face_count, wanted, budget);
  std::vector<Contest> contests;
  for (std::vector<std::size_t>& entrants : rivals.sets()) {
    Contest& contest = contests.emplace_back(search.run(std::move(entrants)));
    // A reading that leaves out faces which another names is no alternative to it.
    std::erase_if(contest.best, [most = contest.best.front().merit.faces](const Cover& cover) {
      return cover.merit.faces < most;
    });
  }
  return contests;
}

}  // namespace swarf::infer
