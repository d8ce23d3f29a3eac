// Facts about a body of constant thickness that has been bent.
#include "facts/subjects.hpp"

namespace swarf::infer {

void add_sheet_facts(FactTable& table) {
  using dsl::Value;
  table.begin("Bent sheet", "Each is missing unless the body has one thickness and at least one bend.");
  table.add("sheet_thickness", {}, types::length, "Between its two skins.", [](Context& c, const Value*) {
    const graph::BentSheet* sheet = c.scene.faces().bent_sheet();
    return sheet != nullptr ? Value{sheet->thickness} : Value::missing();
  });
  table.add(
      "other_side", {types::face}, types::face,
      "The face of the other skin that lies behind it; missing on an edge.", [](Context& c, const Value* a) {
        const graph::BentSheet* sheet = c.scene.faces().bent_sheet();
        return sheet != nullptr && a->index() < sheet->opposite.size() ? value_of(sheet->opposite[a->index()])
                                                                       : Value::missing();
      });
}

}  // namespace swarf::infer
