#include "infer/recognize.hpp"

#include "infer/composite_rules.hpp"
#include "infer/graph_rules.hpp"
#include "infer/slide.hpp"

namespace swarf::infer {

void recognize(const Knowledge& knowledge, Scene& scene) {
  Machine machine(knowledge, scene);
  slide_all(knowledge, machine, scene);
  if (scene.body != nullptr && !scene.turning.purely_turned) apply_graph_rules(knowledge, machine, scene);
  apply_composite_rules(knowledge, machine, scene);
}

}  // namespace swarf::infer
