#include "infer/profile_index.hpp"

#include <algorithm>
#include <array>
#include <functional>
#include <tuple>

#include "infer/sieve.hpp"

namespace swarf::infer {
namespace {

using dsl::syntax::Quantity;

constexpr dsl::FaceMask anything = ~dsl::FaceMask{0};
/// Fewer rules with one pattern are tried one by one.
constexpr std::size_t kManyRules = 2 * Sieve::kFewest;

bool may_be_absent(Quantity quantity) {
  return quantity == Quantity::optional || quantity == Quantity::optional_repeated;
}
bool may_repeat(Quantity quantity) {
  return quantity == Quantity::repeated || quantity == Quantity::optional_repeated;
}

}  // namespace

ProfileIndex::ProfileIndex(std::span<const dsl::Rule* const> ranking, const FactTable& facts) {
  for (std::uint32_t rank = 0; rank < ranking.size(); ++rank) {
    const dsl::Rule& rule = *ranking[rank];
    if (rule.kind != dsl::RuleKind::profile) continue;
    if (rule.reading != dsl::Reading::mirrored) insert(rule, rank, false);
    if (rule.reading != dsl::Reading::as_written) insert(rule, rank, true);
  }
  for (Node& node : nodes_) {
    for (Ending& ending : node.endings) {
      if (ending.ranks.size() >= kManyRules)
        ending.sieve = std::make_shared<const Sieve>(ranking, ending.ranks, facts);
    }
  }
}

void ProfileIndex::insert(const dsl::Rule& rule, std::uint32_t rank, bool mirrored) {
  std::array guides = {anything, anything};
  std::vector<Edge> faces;
  for (const dsl::Instruction& step : rule.program->code) {
    if (step.op == dsl::Op::finish) break;
    const dsl::FaceMask written = rule.program->masks[step.b];
    const dsl::FaceMask mask = mirrored ? mirror_image(written) : written;
    if (step.op == dsl::Op::guide) guides[(step.c != 0) != mirrored ? 1 : 0] = mask;
    if (step.op == dsl::Op::take) faces.push_back({mask, static_cast<Quantity>(step.c)});
  }
  if (mirrored) std::ranges::reverse(faces);
  std::uint32_t node = follow(0, {guides[0]});
  for (const Edge& face : faces) node = follow(node, face);
  std::vector<Ending>& endings = nodes_[node].endings;
  auto ending = std::ranges::find_if(
      endings, [&](const Ending& each) { return each.after == guides[1] && each.mirrored == mirrored; });
  if (ending == endings.end()) ending = endings.insert(ending, {guides[1], mirrored});
  ending->ranks.push_back(rank);
}

std::uint32_t ProfileIndex::follow(std::uint32_t node, const Edge& edge) {
  for (const Edge& known : nodes_[node].edges) {
    if (known.mask == edge.mask && known.quantity == edge.quantity) return known.node;
  }
  const auto added = static_cast<std::uint32_t>(nodes_.size());
  // Edges that may be skipped come first, so that `enter` need not look at the others.
  std::vector<Edge>& edges = nodes_[node].edges;
  edges.insert(may_be_absent(edge.quantity) ? edges.begin() : edges.end(), {edge.mask, edge.quantity, added});
  nodes_.push_back({.loop = may_repeat(edge.quantity) ? edge.mask : 0});
  return added;
}

inline void ProfileIndex::enter(std::uint32_t node, std::vector<std::uint32_t>& nodes) const {
  nodes.push_back(node);
  for (const Edge& edge : nodes_[node].edges) {
    if (!may_be_absent(edge.quantity)) break;
    enter(edge.node, nodes);
  }
}

[[gnu::always_inline]] inline void ProfileIndex::advance(dsl::FaceMask type, Search& search) const {
  search.next.clear();
  bool may_recur = false;  // Only through faces that are optional or repeated can a node be reached twice.
  for (const std::uint32_t node : search.nodes) {
    if ((nodes_[node].loop & type) != 0) {
      enter(node, search.next);
      may_recur = true;
    }
    for (const Edge& edge : nodes_[node].edges) {
      if ((edge.mask & type) == 0) continue;
      const std::vector<Edge>& onward = nodes_[edge.node].edges;
      if (onward.empty() || !may_be_absent(onward.front().quantity)) {
        search.next.push_back(edge.node);
      } else {
        enter(edge.node, search.next);
        may_recur = true;
      }
    }
  }
  std::vector<std::uint32_t>& next = search.next;
  if (may_recur && std::ranges::adjacent_find(next, std::greater_equal()) != next.end()) {
    std::ranges::sort(next);
    next.erase(std::unique(next.begin(), next.end()), next.end());
  }
  search.nodes.swap(next);
}

inline void ProfileIndex::offer(const Ending& ending, std::size_t first, std::size_t count, Search& search) {
  const bool sifts = ending.sieve && search.machine != nullptr;
  if (sifts) {
    search.ranks.clear();
    ending.sieve->sift({*search.machine, {search.shape, first, count}, ending.mirrored, search.tolerance},
                       search.ranks);
  }
  for (const std::uint32_t rank : sifts ? search.ranks : ending.ranks)
    search.candidates.push_back({count, rank, ending.mirrored});
}

void ProfileIndex::look_up(const Outline& outline, std::size_t first, Search& search) const {
  search.candidates.clear();
  search.nodes.clear();
  search.nodes.push_back(0);
  advance(outline.type_at(static_cast<std::ptrdiff_t>(first) - 1), search);
  for (std::size_t last = first; last < outline.segments.size(); ++last) {
    if (outline.shape->profile[last].faces.empty()) break;
    advance(outline.segments[last].type, search);
    if (search.nodes.empty()) break;
    const dsl::FaceMask after = outline.type_at(static_cast<std::ptrdiff_t>(last) + 1);
    for (const std::uint32_t node : search.nodes) {
      for (const Ending& ending : nodes_[node].endings) {
        if ((ending.after & after) != 0) offer(ending, first, last - first + 1, search);
      }
    }
  }
  if (search.candidates.size() < 2) return;
  std::ranges::sort(search.candidates, [](const Candidate& a, const Candidate& b) {
    return std::tie(b.count, a.rank, a.mirrored) < std::tie(a.count, b.rank, b.mirrored);
  });
}

}  // namespace swarf::infer
