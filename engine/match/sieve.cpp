#include "match/sieve.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>
#include <utility>

#include "machine/values.hpp"

namespace swarf::infer {
namespace {

auto key_of(const Bound& bound) { return std::tie(bound.formula, bound.low, bound.high); }

/// Calls `visit` for each run of neighbours with equal keys.
template <class T, class Key, class Visit>
void for_each_run(std::span<T> items, Key key, Visit visit) {
  while (!items.empty()) {
    const auto end =
        std::ranges::find_if(items, [&](const T& each) { return key(each) != key(items.front()); });
    visit(std::span<T>(items.begin(), end));
    items = {end, items.end()};
  }
}

}  // namespace

class Sieve::Builder {
 public:
  struct Entry {
    std::uint32_t rank = 0;
    std::span<Bound> unused;
    const Bound* chosen = nullptr;
  };

  Builder(Sieve& sieve, const Formulas& formulas, const FactTable& facts, const dsl::Rule& like)
      : sieve_(sieve), formulas_(formulas), facts_(facts), like_(like) {}

  Node node_of(std::span<Entry> entries) {
    Node node;
    const auto pass = [&](std::span<Entry> some) {
      for (const Entry& entry : some) node.ranks.push_back(entry.rank);
    };
    if (entries.size() < kFewest) return pass(entries), node;
    choose_bounds(entries);
    const auto first =
        std::partition(entries.begin(), entries.end(), [](const Entry& each) { return !each.chosen; });
    pass({entries.begin(), first});
    const std::span<Entry> bounded(first, entries.end());
    std::ranges::sort(bounded, {}, [](const Entry& each) { return key_of(*each.chosen); });
    for_each_run(
        bounded, [](const Entry& each) { return each.chosen->formula; },
        [&](std::span<Entry> run) {
          run.size() < kFewest ? pass(run) : node.splits.push_back(split_of(run));
        });
    return node;
  }

 private:
  /// How well a formula tells rules apart: by its different closed ranges, then by all its different ranges.
  using Merit = std::pair<std::size_t, std::size_t>;

  /// Of the formulas that enough of the rules share.
  static std::map<std::uint32_t, Merit> merits_of(std::span<const Entry> entries) {
    std::vector<Bound> all;
    for (const Entry& entry : entries) all.insert(all.end(), entry.unused.begin(), entry.unused.end());
    std::ranges::sort(all, {}, key_of);
    std::map<std::uint32_t, Merit> merits;
    for_each_run(
        std::span(all), [](const Bound& each) { return each.formula; },
        [&](std::span<Bound> users) {
          if (users.size() < kFewest) return;
          Merit& merit = merits[users.front().formula];
          for_each_run(users, key_of, [&](std::span<Bound> same) {
            if (std::isfinite(same.front().high - same.front().low)) ++merit.first;
            ++merit.second;
          });
        });
    return merits;
  }

  /// Uses up each rule's best bound.
  static void choose_bounds(std::span<Entry> entries) {
    const std::map<std::uint32_t, Merit> merits = merits_of(entries);
    const auto merit_of = [&](const Bound& bound) {
      const auto found = merits.find(bound.formula);
      return std::pair(found == merits.end() ? Merit() : found->second, bound.formula);
    };
    for (Entry& entry : entries) {
      entry.chosen = nullptr;
      const auto best = std::ranges::max_element(entry.unused, {}, merit_of);
      if (best == entry.unused.end() || !merits.contains(best->formula)) continue;
      std::swap(*best, entry.unused.front());
      entry.chosen = &entry.unused.front();
      entry.unused = entry.unused.subspan(1);
    }
  }

  Split split_of(std::span<Entry> entries) {
    Split split{&gauge_for(entries.front().chosen->formula)};
    for_each_run(
        entries, [](const Entry& each) { return key_of(*each.chosen); },
        [&](std::span<Entry> same) {
          const Bound bound = *same.front().chosen;
          split.ranges.push_back({bound.low, bound.high, 0, node_of(same)});
        });
    link(split.ranges);
    return split;
  }

  static void link(std::span<Range> ranges) {
    for (std::size_t at = 0; at < ranges.size(); ++at) {
      std::ptrdiff_t& higher = ranges[at].higher = static_cast<std::ptrdiff_t>(at) - 1;
      while (higher >= 0 && ranges[static_cast<std::size_t>(higher)].high <= ranges[at].high)
        higher = ranges[static_cast<std::size_t>(higher)].higher;
    }
  }

  const Gauge& gauge_for(std::uint32_t formula) {
    Gauge& gauge = sieve_.gauges_[formula];
    if (gauge.rule.program != nullptr) return gauge;
    gauge = {formulas_.program_for(formula, *like_.program), like_, {}, formulas_.tolerance(formula)};
    gauge.routine = translate(gauge.program, facts_);
    gauge.rule.program = &gauge.program;
    return gauge;
  }

  Sieve& sieve_;
  const Formulas& formulas_;
  const FactTable& facts_;
  const dsl::Rule& like_;
};

void Sieve::search(std::span<const Range> ranges, brep::Interval values, const Subject& subject,
                   std::vector<std::uint32_t>& ranks) {
  // Bisects without branching, since which way it goes cannot be foreseen.
  const Range* last = ranges.data();
  for (std::size_t left = ranges.size(); left > 1; left -= left / 2)
    last += static_cast<std::size_t>(last[left / 2].low <= values.high) * (left / 2);
  if (last->low > values.high) return;
  for (std::ptrdiff_t at = last - ranges.data(); at >= 0;) {
    const Range& range = ranges[static_cast<std::size_t>(at)];
    if (range.high < values.low) {
      at = range.higher;
      continue;
    }
    sift(range.node, subject, ranks);
    --at;
  }
}

Sieve::Sieve(std::span<const dsl::Rule* const> ranking, std::span<const std::uint32_t> ranks,
             const FactTable& facts) {
  Formulas formulas(facts);
  std::vector<std::vector<Bound>> bounds(ranks.size());
  std::vector<Builder::Entry> entries(ranks.size());
  for (std::size_t i = 0; i < ranks.size(); ++i) {
    bounds[i] = formulas.bounds_of(*ranking[ranks[i]]->program);
    entries[i] = {ranks[i], bounds[i]};
  }
  root_ = Builder(*this, formulas, facts, *ranking[ranks.front()]).node_of(entries);
}

void Sieve::sift(const Node& node, const Subject& subject, std::vector<std::uint32_t>& ranks) {
  for (const std::uint32_t rank : node.ranks) ranks.push_back(rank);
  for (const Split& split : node.splits) {
    const Gauge& gauge = *split.gauge;
    const brep::Interval values =
        subject.machine.sound(gauge.rule, gauge.routine, subject.bundle, subject.mirrored);
    if (values.low > values.high) continue;
    // Twice what a comparison allows, so that rounding cannot lose a rule.
    const double slack = 2 * slack_of(gauge.tolerance, 0, 0, subject.tolerance);
    search(split.ranges, {values.low - slack, values.high + slack}, subject, ranks);
  }
}

}  // namespace swarf::infer
