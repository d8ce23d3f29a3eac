// Finds the profile rules whose face types fit at a place, without looking at the others.
//
// All rules' patterns (guide, faces, guide) share one trie, whose edges are sets of face types. An optional
// face is an edge that may be skipped and a repeated one ends in a node that loops. A look-up walks the
// profile through the trie once, so its cost follows the patterns that fit so far, not the number of rules.
#pragma once

#include <vector>

#include "dsl/rule_book.hpp"
#include "infer/outline.hpp"

namespace swarf::infer {

class Machine;
class Sieve;
struct FactTable;

class ProfileIndex {
 public:
  struct Candidate {
    std::size_t count = 0;   ///< Of the segments that it would claim.
    std::uint32_t rank = 0;  ///< The rule's place in the ranking.
    bool mirrored = false;
  };

  /// The memory of one search, reused from place to place.
  struct Search {
    std::vector<Candidate> candidates;
    std::vector<std::uint32_t> nodes, next, ranks;
    /// If set, it measures the bundles of this shape, and rules whose sizes cannot fit may be left out.
    Machine* machine = nullptr;
    std::size_t shape = 0;
    double tolerance = 0;
  };

  /// `ranking` lists the rules from the strongest to the weakest.
  ProfileIndex(std::span<const dsl::Rule* const> ranking, const FactTable& facts);

  /// Fills `search.candidates` with the bundles that start at `first`: longest first, then by rank.
  void look_up(const Outline& outline, std::size_t first, Search& search) const;

 private:
  struct Edge {
    dsl::FaceMask mask = 0;
    dsl::syntax::Quantity quantity{};
    std::uint32_t node = 0;
  };

  /// The rules that have one pattern.
  struct Ending {
    dsl::FaceMask after = 0;
    bool mirrored = false;
    std::vector<std::uint32_t> ranks;
    std::shared_ptr<const Sieve> sieve;  ///< Null if they are few.
  };

  struct Node {
    std::vector<Edge> edges;
    dsl::FaceMask loop = 0;
    std::vector<Ending> endings;
  };

  void insert(const dsl::Rule& rule, std::uint32_t rank, bool mirrored);
  std::uint32_t follow(std::uint32_t node, const Edge& edge);
  void enter(std::uint32_t node, std::vector<std::uint32_t>& nodes) const;
  void advance(dsl::FaceMask type, Search& search) const;
  static void offer(const Ending& ending, std::size_t first, std::size_t count, Search& search);

  std::vector<Node> nodes_{1};
};

}  // namespace swarf::infer
