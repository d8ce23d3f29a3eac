// Finds the profile rules whose face types fit at a place, without looking at the others.
//
// All rules' patterns (guide, faces, guide) share one trie, whose edges are sets of face types. An optional
// face is an edge that may be skipped and a repeated one ends in a node that loops. The sets of nodes that
// profiles reach are the states of a deterministic automaton, which is built as it is walked. A look-up then
// costs one step for each segment that some pattern still fits, whatever the number of rules.
#pragma once

#include <array>
#include <atomic>
#include <memory>
#include <vector>

#include "dsl/rule_book.hpp"
#include "machine/outline.hpp"

namespace swarf::infer {

class Machine;
class Sieve;
struct FactTable;

/// Any thread may use it.
class ProfileIndex {
 public:
  /// A rule as read one way. Offers sort from the strongest.
  struct Offer {
    std::uint32_t rank = 0;  ///< The rule's place in the ranking.
    bool mirrored = false;
    const dsl::Rule* rule = nullptr;

    // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 misreads the generated code.
    friend auto operator<=>(const Offer&, const Offer&) = default;
  };

  /// The rules that have one pattern.
  struct Ending {
    dsl::FaceMask after = 0;
    bool mirrored = false;
    std::vector<std::uint32_t> ranks;
    std::shared_ptr<const Sieve> sieve;  ///< Null if they are few.
  };

  /// Where the automaton is after a segment, and the rules whose last face was the one before it.
  struct State {
    bool alive = false;  ///< There are nodes.
    bool ends = false;   ///< There are offers or catalogues.
    mutable std::array<std::atomic<const State*>, Row::kSymbols> next{};
    std::vector<Offer> offers;
    std::vector<const Ending*>
        catalogues;  ///< The endings that have a sieve. Their rules are not in `offers`.
    std::vector<std::uint32_t> nodes;
  };

  /// A bundle that the face types of some rules fit.
  struct Fit {
    const State* state = nullptr;
    std::size_t count = 0;  ///< Of its segments.
  };

  struct Candidate {
    std::size_t count = 0;
    std::uint32_t rank = 0;
    bool mirrored = false;
  };

  /// The memory of one search, reused from place to place.
  struct Search {
    /// If set, it measures the bundles of this shape, and rules whose sizes cannot fit may be left out.
    Machine* machine = nullptr;
    std::size_t shape = 0;
    double tolerance = 0;

    std::vector<Fit> fits;
    std::vector<Offer> offers;
    std::vector<std::uint32_t> ranks;
    std::vector<Candidate> candidates;
    std::vector<std::unique_ptr<State>> unshared;  ///< States for which the automaton had no room.
  };

  /// The bytes that the automaton may take. Beyond them, each search works out the states that are missing.
  static constexpr std::size_t kUsualRoom = std::size_t{32} << 20U;

  /// `ranking` lists the rules from the strongest to the weakest.
  ProfileIndex(std::span<const dsl::Rule* const> ranking, const FactTable& facts,
               std::size_t room = kUsualRoom);

  /// Fills `search.fits` with the bundles that start at `first`, from the shortest.
  void walk(const Outline& outline, std::size_t first, Search& search) const {
    search.fits.clear();
    search.unshared.clear();
    const Row* const start = &outline.rows[first];
    if (!start->claimable) return;
    const State* state = roots_[static_cast<std::size_t>(outline.side)];
    state = step(*state, outline.side, first == 0 ? outline.rows.back() : start[-1], search);
    state = step(*state, outline.side, *start, search);
    for (const Row* row = start; state->alive && row->claimable;) {
      state = step(*state, outline.side, *++row, search);
      if (state->ends) search.fits.push_back({state, static_cast<std::size_t>(row - start)});
    }
  }

  /// The rules to try on one of those bundles, from the strongest. They last until the next call.
  std::span<const Offer> offers(const Fit& fit, std::size_t first, Search& search) const {
    return fit.state->catalogues.empty() ? fit.state->offers : with_catalogues(fit, first, search);
  }

  /// Fills `search.candidates` with the offers for all those bundles, from the longest.
  void look_up(const Outline& outline, std::size_t first, Search& search) const;

 private:
  struct Edge {
    dsl::FaceMask mask = 0;
    dsl::syntax::Quantity quantity{};
    std::uint32_t node = 0;
  };

  struct Node {
    std::vector<Edge> edges;
    dsl::FaceMask loop = 0;
    std::vector<Ending> endings;
  };

  struct Automaton;

  void insert(const dsl::Rule& rule, std::uint32_t rank, bool mirrored);
  std::uint32_t follow(std::uint32_t node, const Edge& edge);
  void enter(std::uint32_t node, std::vector<std::uint32_t>& nodes) const;

  const State* step(const State& from, dsl::Side side, const Row& row, Search& search) const {
    const State* known = from.next[row.symbol].load(std::memory_order_acquire);
    return known != nullptr ? known : explore(from, side, row.symbol, search);
  }
  const State* explore(const State& from, dsl::Side side, std::uint8_t symbol, Search& search) const;
  [[nodiscard]] std::unique_ptr<State> advance(const State& from, dsl::FaceMask type) const;
  const std::vector<Offer>& with_catalogues(const Fit& fit, std::size_t first, Search& search) const;
  void add_offers(std::span<const std::uint32_t> ranks, bool mirrored, std::vector<Offer>& offers) const;

  std::span<const dsl::Rule* const> ranking_;
  std::vector<Node> nodes_{1};
  std::shared_ptr<Automaton> automaton_;
  std::array<const State*, 2> roots_{};  ///< For external shapes and for internal ones.
};

}  // namespace swarf::infer
