#include "infer/slide.hpp"

namespace swarf::infer {
namespace {

/// Most profiles are so short that growing a search's lists step by step would be much of their cost.
constexpr std::size_t kAmple = 32;

void leave_undefined(Scene& scene, std::size_t shape, std::size_t position) {
  Bundle* last = scene.undefined.empty() ? nullptr : &scene.undefined.back();
  if (last != nullptr && last->shape == shape && last->first + last->count == position) {
    ++last->count;
  } else {
    scene.undefined.push_back({shape, position, 1});
  }
}

}  // namespace

void slide(const Knowledge& knowledge, Machine& machine, Scene& scene, std::size_t shape,
           const std::function<void(const Attempt&)>& trace) {
  const Outline& outline = scene.outline(shape, false);
  // A trace is to show the rules that fail on their sizes too.
  ProfileIndex::Search search{
      .machine = trace ? nullptr : &machine, .shape = shape, .tolerance = scene.tolerance};
  search.candidates.reserve(kAmple);
  search.nodes.reserve(kAmple);
  search.next.reserve(kAmple);
  for (std::size_t first = 0; first < outline.segments.size();) {
    scene.watch.check();
    knowledge.profiles.look_up(outline, first, search);
    std::size_t claimed = 0;
    for (const ProfileIndex::Candidate& candidate : search.candidates) {
      const Bundle bundle{shape, first, candidate.count};
      const dsl::Rule& rule = *knowledge.ranking[candidate.rank];
      std::optional<Match> match = machine.match(rule, bundle, candidate.mirrored);
      if (trace) trace({bundle, &rule, candidate.mirrored, match.has_value()});
      if (!match) continue;
      scene.features.push_back(std::move(*match));
      claimed = candidate.count;
      break;
    }
    if (claimed == 0 && !outline.shape->profile[first].faces.empty()) {
      leave_undefined(scene, shape, first);
      if (trace) trace({{shape, first, 1}});
    }
    first += std::max<std::size_t>(claimed, 1);
  }
}

}  // namespace swarf::infer
