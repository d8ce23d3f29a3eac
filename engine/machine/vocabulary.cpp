#include "machine/vocabulary.hpp"

namespace swarf::infer {

using dsl::Value;

void FactTable::add(std::string_view name, const std::vector<dsl::Type>& arguments, dsl::Type result,
                    std::string_view description, Measure measure, std::string_view finder) {
  signatures.push_back({std::string(name), arguments, result, std::string(description), std::string(finder)});
  measures.push_back(measure);
}

void FactTable::add_faces(Context& context, const Value& value, dsl::Type type,
                          std::vector<brep::FaceId>& faces) const {
  if (!value.known() || type.kind != dsl::Kind::object || context.scene.body == nullptr) return;
  if (type.depth > 0) {
    for (const Value& item : value.list()) add_faces(context, item, type.item(), faces);
  } else if (const auto add = access[type.object].add_faces) {
    add(context, value, faces);
  }
}

Value nodes_of(Context& context, std::span<const brep::FaceId> faces) {
  if (context.scene.body == nullptr) return {};
  std::vector<graph::NodeId> nodes;
  for (const brep::FaceId face : faces) nodes.push_back(context.scene.faces().graph.node_of(face));
  std::ranges::sort(nodes);
  nodes.erase(std::unique(nodes.begin(), nodes.end()), nodes.end());
  return list_of(context, nodes);
}

}  // namespace swarf::infer
