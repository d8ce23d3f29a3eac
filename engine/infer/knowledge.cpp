#include "infer/knowledge.hpp"

#include <algorithm>
#include <functional>

#include "infer/host_facts.hpp"

namespace swarf::infer {
namespace {

std::vector<const dsl::Rule*> rank(const dsl::RuleBook& book) {
  std::vector<const dsl::Rule*> ranking;
  ranking.reserve(book.rules.size());
  for (const dsl::Rule& rule : book.rules) ranking.push_back(&rule);
  std::ranges::stable_sort(ranking, std::greater(), [](const dsl::Rule* rule) {
    return std::pair(rule->pack->tier, rule->syntax->priority);
  });
  return ranking;
}

}  // namespace

Knowledge::Knowledge(std::vector<dsl::Pack> packs, dsl::Diagnostics& diagnostics,
                     std::span<const Predicate> predicates)
    : fact_table(facts_with(predicates)),
      facts(*fact_table),
      book(dsl::compile(std::move(packs), facts.signatures, diagnostics)),
      ranking(rank(*book)),
      profiles(ranking) {
  for (const dsl::Rule* rule : ranking) {
    if (rule->syntax->check)
      checks.push_back(rule);
    else if (rule->kind != dsl::RuleKind::profile)
      (rule->kind == dsl::RuleKind::graph ? graph_rules : composite_rules).push_back(rule);
  }
}

}  // namespace swarf::infer
