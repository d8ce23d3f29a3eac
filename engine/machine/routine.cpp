#include "machine/routine.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <functional>
#include <mutex>
#include <set>
#include <tuple>

namespace swarf::infer {

struct Routines::Store {
  struct ByContent {
    bool operator()(const Routine& a, const Routine& b) const {
      const auto shape = [](const Routine& each) {
        return std::tie(each.registers, each.bundle_register, each.steps, each.results, each.copies);
      };
      const auto bits = [](const dsl::Value& value) {
        return std::bit_cast<std::array<std::uint64_t, sizeof value / sizeof(std::uint64_t)>>(value);
      };
      const auto order = shape(a) <=> shape(b);
      return std::is_neq(order)
                 ? std::is_lt(order)
                 : std::ranges::lexicographical_compare(a.constants, b.constants, {}, bits, bits);
    }
  };

  std::mutex adding;
  std::set<Routine, ByContent> routines;
};

Routines::Routines(const dsl::RuleBook& book, const FactTable& facts)
    : rules_(book.rules), facts_(facts), made_(rules_.size()), store_(std::make_shared<Store>()) {}

bool Routines::has(const dsl::Rule& rule) const {
  return !std::less()(&rule, rules_.data()) && std::less()(&rule, rules_.data() + rules_.size());
}

const Routine& Routines::make(std::size_t number) const {
  Routine routine = translate(*rules_[number].program, facts_);
  const std::scoped_lock lock(store_->adding);
  const Routine& shared = *store_->routines.insert(std::move(routine)).first;
  made_[number].store(&shared, std::memory_order_release);
  return shared;
}

}  // namespace swarf::infer
