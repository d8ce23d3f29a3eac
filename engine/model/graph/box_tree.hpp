// A tree of boxes, to find those near a place in logarithmic time.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "brep/vector.hpp"

namespace swarf::graph {

class BoxTree {
 public:
  struct Item {
    brep::Box box;
    std::uint32_t number = 0;
  };

  BoxTree() = default;
  explicit BoxTree(std::vector<Item> items) : items_(std::move(items)) {
    build(0, static_cast<std::uint32_t>(items_.size()));
  }

  /// Whether `test` holds for any item whose box is `near`.
  template <class Near, class Test>
  bool any(const Near& near, const Test& test) const {
    for (std::size_t at = 0; at < branches_.size();) {
      const Branch& branch = branches_[at];
      const bool reached = near(branch.box);
      at = reached ? at + 1 : branch.skip;
      if (!reached || branch.end - branch.first > leaf_size) continue;
      for (std::uint32_t i = branch.first; i < branch.end; ++i) {
        if (near(items_[i].box) && test(items_[i])) return true;
      }
    }
    return false;
  }

 private:
  static constexpr std::uint32_t leaf_size = 8;

  /// Stored depth first; `skip` is the next branch that is not below this one.
  struct Branch {
    brep::Box box;
    std::uint32_t first = 0, end = 0;
    std::size_t skip = 0;
  };

  void build(std::uint32_t first, std::uint32_t end) {
    brep::Box box;
    brep::Box centres;
    for (std::uint32_t i = first; i < end; ++i) {
      box.add(items_[i].box);
      centres.add(items_[i].box.centre());
    }
    const std::size_t own = branches_.size();
    branches_.push_back({box, first, end});
    if (end - first > leaf_size) {
      auto axis = centres.x.size() > centres.y.size() ? &brep::Box::x : &brep::Box::y;
      if (centres.z.size() > (centres.*axis).size()) axis = &brep::Box::z;
      const std::uint32_t middle = first + (end - first) / 2;
      std::nth_element(
          items_.begin() + first, items_.begin() + middle, items_.begin() + end,
          [axis](const Item& a, const Item& b) { return (a.box.*axis).middle() < (b.box.*axis).middle(); });
      build(first, middle);
      build(middle, end);
    }
    branches_[own].skip = branches_.size();
  }

  std::vector<Item> items_;
  std::vector<Branch> branches_;
};

}  // namespace swarf::graph
