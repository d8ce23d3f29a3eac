#include "match/recognize.hpp"

#include "match/removal.hpp"
#include "match/slide.hpp"

namespace swarf::infer {

Candidates find_matches(const Knowledge& knowledge, Machine& machine, Scene& scene) {
  slide_all(knowledge, machine, scene);
  if (scene.body != nullptr) prove_profiles(scene);
  return scene.turning.purely_turned ? Candidates{} : search_graph(knowledge, machine, scene);
}

void recognize(const Knowledge& knowledge, Scene& scene) {
  Machine machine(knowledge, scene);
  choose_reading(find_matches(knowledge, machine, scene), scene);
  derive_features(knowledge, machine, scene);
}

}  // namespace swarf::infer
