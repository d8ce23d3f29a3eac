// Among many profile rules with one pattern of faces, finds those whose sizes may fit a bundle.
//
// A catalogue holds the same few formulas, such as a width and a diameter, to different ranges. The sieve
// works out such a formula once and looks its value up among the rules' sorted ranges; the rules that share a
// range are sifted again by their next formula. The cost is logarithmic in the rules. It never drops a rule
// that would match, and the machine still runs the ones that are left.
#pragma once

#include <map>

#include "machine/machine.hpp"
#include "match/bounds.hpp"

namespace swarf::infer {

class Sieve {
 public:
  /// For fewer rules than this, working out a formula costs more than it can save.
  static constexpr std::size_t kFewest = 4;

  struct Subject {
    Machine& machine;
    Bundle bundle;
    bool mirrored = false;
    double tolerance = 0;  ///< Of lengths.
  };

  /// For the rules at `ranks` in `ranking`.
  Sieve(std::span<const dsl::Rule* const> ranking, std::span<const std::uint32_t> ranks,
        const FactTable& facts);

  /// Appends the ranks of the rules that may match, in no order.
  void sift(const Subject& subject, std::vector<std::uint32_t>& ranks) const { sift(root_, subject, ranks); }

 private:
  /// A formula as a rule that the machine can run.
  struct Gauge {
    dsl::Program program;
    dsl::Rule rule;
    Routine routine;
    dsl::Tolerance tolerance{};
  };

  struct Split;

  struct Node {
    std::vector<std::uint32_t> ranks;  ///< These pass unmeasured.
    std::vector<Split> splits;
  };

  struct Range {
    double low = 0, high = 0;
    std::ptrdiff_t higher = 0;  ///< The last range before this one that has a greater `high`, or -1.
    Node node;
  };

  struct Split {
    const Gauge* gauge = nullptr;
    std::vector<Range> ranges;  ///< By `low`.
  };

  class Builder;

  static void sift(const Node& node, const Subject& subject, std::vector<std::uint32_t>& ranks);
  /// Sifts the ranges that overlap the values.
  static void search(std::span<const Range> ranges, brep::Interval values, const Subject& subject,
                     std::vector<std::uint32_t>& ranks);

  std::map<std::uint32_t, Gauge> gauges_;
  Node root_;
};

}  // namespace swarf::infer
