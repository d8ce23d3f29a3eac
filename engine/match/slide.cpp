#include "match/slide.hpp"

namespace swarf::infer {
namespace {

using Trace = std::function<void(const Attempt&)>;

/// Most profiles are so short that growing a search's list step by step would be much of their cost.
constexpr std::size_t kAmple = 16;

class Slider {
 public:
  Slider(const Knowledge& knowledge, Machine& machine, Scene& scene, const Trace& trace)
      : index_(knowledge.profiles),
        machine_(machine),
        scene_(scene),
        trace_(trace),
        // A trace is to show the rules that fail on their sizes too.
        search_{.machine = trace ? nullptr : &machine, .tolerance = scene.tolerance} {
    search_.fits.reserve(kAmple);
  }

  void slide(std::size_t shape) {
    const Outline& outline = scene_.outline(shape, false);
    search_.shape = shape;
    for (std::size_t first = 0; first + 1 < outline.rows.size();) {
      scene_.watch.check();
      index_.walk(outline, first, search_);
      const std::size_t claimed = claim_longest(first);
      if (claimed == 0 && outline.rows[first].claimable) leave_undefined(first);
      first += std::max<std::size_t>(claimed, 1);
    }
  }

 private:
  /// How many segments the feature that starts here has; 0 if there is none.
  std::size_t claim_longest(std::size_t first) {
    for (std::size_t left = search_.fits.size(); left > 0; --left) {
      const ProfileIndex::Fit& fit = search_.fits[left - 1];
      const Bundle bundle{search_.shape, first, fit.count};
      for (const ProfileIndex::Offer& offer : index_.offers(fit, first, search_)) {
        const bool matched = machine_.claim(*offer.rule, bundle, offer.mirrored);
        if (trace_) trace_({bundle, offer.rule, offer.mirrored, matched});
        if (matched) return bundle.count;
      }
    }
    return 0;
  }

  void leave_undefined(std::size_t position) {
    const Bundle bundle{search_.shape, position, 1};
    Bundle* last = scene_.undefined.empty() ? nullptr : &scene_.undefined.back();
    if (last != nullptr && last->shape == bundle.shape && last->first + last->count == position) {
      ++last->count;
    } else {
      scene_.undefined.push_back(bundle);
    }
    if (trace_) trace_({bundle});
  }

  const ProfileIndex& index_;
  Machine& machine_;
  Scene& scene_;
  const Trace& trace_;
  ProfileIndex::Search search_;
};

}  // namespace

void slide(const Knowledge& knowledge, Machine& machine, Scene& scene, std::size_t shape,
           const Trace& trace) {
  Slider(knowledge, machine, scene, trace).slide(shape);
}

void slide_all(const Knowledge& knowledge, Machine& machine, Scene& scene) {
  const Trace none;
  Slider slider(knowledge, machine, scene, none);
  for (std::size_t shape = 0; shape < scene.shape_count(); ++shape) slider.slide(shape);
}

}  // namespace swarf::infer
