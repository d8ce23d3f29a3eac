// The bundle-sliding loops of Al-wswasi and Ivanov (2019), section 4.1.
//
// From the front of a shape, take the longest bundle that a rule's face types fit and shrink it until a rule
// matches; the next bundle starts where that feature ends. A face on which nothing matches joins an undefined
// run. The cost is linear in the faces.
#pragma once

#include <functional>

#include "machine/machine.hpp"
#include "match/knowledge.hpp"

namespace swarf::infer {

/// One try of a rule on a bundle; `rule` is null when the bundle's one face is left undefined.
struct Attempt {
  Bundle bundle;
  const dsl::Rule* rule = nullptr;
  bool mirrored = false, matched = false;
};

/// Adds the shape's features and undefined runs to the scene. `trace` hears of each attempt.
void slide(const Knowledge& knowledge, Machine& machine, Scene& scene, std::size_t shape,
           const std::function<void(const Attempt&)>& trace = {});

/// The same for each of the scene's shapes.
void slide_all(const Knowledge& knowledge, Machine& machine, Scene& scene);

}  // namespace swarf::infer
