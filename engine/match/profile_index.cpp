#include "match/profile_index.hpp"

#include <algorithm>
#include <array>
#include <mutex>
#include <set>
#include <tuple>

#include "match/sieve.hpp"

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

struct ProfileIndex::Automaton {
  struct ByContent {
    bool operator()(const std::unique_ptr<State>& a, const std::unique_ptr<State>& b) const {
      return std::tie(a->nodes, a->offers, a->catalogues) < std::tie(b->nodes, b->offers, b->catalogues);
    }
  };

  std::mutex growing;
  std::size_t room = 0;
  std::array<State, 2> roots;
  /// A symbol means another face type on each side, so the sides share no state.
  std::array<std::set<std::unique_ptr<State>, ByContent>, 2> states;
};

ProfileIndex::ProfileIndex(std::span<const dsl::Rule* const> ranking, const FactTable& facts,
                           std::size_t room)
    : ranking_(ranking), automaton_(std::make_shared<Automaton>()) {
  automaton_->room = room;
  for (std::size_t side = 0; side < roots_.size(); ++side) {
    automaton_->roots.at(side).nodes = {0};
    roots_.at(side) = &automaton_->roots.at(side);
  }
  for (std::uint32_t rank = 0; rank < ranking.size(); ++rank) {
    const dsl::Rule& rule = *ranking[rank];
    if (!rule.slides) continue;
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

void ProfileIndex::enter(std::uint32_t node, std::vector<std::uint32_t>& nodes) const {
  nodes.push_back(node);
  for (const Edge& edge : nodes_[node].edges) {
    if (!may_be_absent(edge.quantity)) break;
    enter(edge.node, nodes);
  }
}

std::unique_ptr<ProfileIndex::State> ProfileIndex::advance(const State& from, dsl::FaceMask type) const {
  auto state = std::make_unique<State>();
  for (const std::uint32_t node : from.nodes) {
    if ((nodes_[node].loop & type) != 0) enter(node, state->nodes);
    for (const Edge& edge : nodes_[node].edges) {
      if ((edge.mask & type) != 0) enter(edge.node, state->nodes);
    }
    for (const Ending& ending : nodes_[node].endings) {
      if ((ending.after & type) == 0) continue;
      ending.sieve ? state->catalogues.push_back(&ending)
                   : add_offers(ending.ranks, ending.mirrored, state->offers);
    }
  }
  std::ranges::sort(state->offers);
  std::ranges::sort(state->nodes);
  state->nodes.erase(std::unique(state->nodes.begin(), state->nodes.end()), state->nodes.end());
  state->alive = !state->nodes.empty();
  state->ends = !state->offers.empty() || !state->catalogues.empty();
  return state;
}

const ProfileIndex::State* ProfileIndex::explore(const State& from, dsl::Side side, std::uint8_t symbol,
                                                 Search& search) const {
  std::unique_ptr<State> state = advance(from, Row::type_of(side, symbol));
  const std::size_t bytes = sizeof(State) + std::span(state->offers).size_bytes() +
                            std::span(state->catalogues).size_bytes() + std::span(state->nodes).size_bytes();
  const std::scoped_lock lock(automaton_->growing);
  auto& states = automaton_->states.at(static_cast<std::size_t>(side));
  auto shared = states.find(state);
  if (shared == states.end()) {
    if (bytes > automaton_->room) return search.unshared.emplace_back(std::move(state)).get();
    automaton_->room -= bytes;
    shared = states.insert(std::move(state)).first;
  }
  from.next.at(symbol).store(shared->get(), std::memory_order_release);
  return shared->get();
}

void ProfileIndex::add_offers(std::span<const std::uint32_t> ranks, bool mirrored,
                              std::vector<Offer>& offers) const {
  for (const std::uint32_t rank : ranks) offers.push_back({rank, mirrored, ranking_[rank]});
}

const std::vector<ProfileIndex::Offer>& ProfileIndex::with_catalogues(const Fit& fit, std::size_t first,
                                                                      Search& search) const {
  search.offers.clear();
  for (const Ending* ending : fit.state->catalogues) {
    search.ranks.clear();
    if (search.machine != nullptr) {
      ending->sieve->sift(
          {*search.machine, {search.shape, first, fit.count}, ending->mirrored, search.tolerance},
          search.ranks);
    }
    add_offers(search.machine != nullptr ? search.ranks : ending->ranks, ending->mirrored, search.offers);
  }
  if (search.offers.empty()) return fit.state->offers;
  search.offers.insert(search.offers.end(), fit.state->offers.begin(), fit.state->offers.end());
  std::ranges::sort(search.offers);
  return search.offers;
}

void ProfileIndex::look_up(const Outline& outline, std::size_t first, Search& search) const {
  walk(outline, first, search);
  search.candidates.clear();
  for (auto fit = search.fits.rbegin(); fit != search.fits.rend(); ++fit) {
    for (const Offer& offer : offers(*fit, first, search))
      search.candidates.push_back({fit->count, offer.rank, offer.mirrored});
  }
}

}  // namespace swarf::infer
