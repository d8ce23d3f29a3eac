// Facts about chains. Each is missing for a list of faces that no `chain` line bound.
#include "facts/subjects.hpp"

namespace swarf::infer {

void add_chain_facts(FactTable& table) {
  table.begin("Chains", "Each is missing for a list of faces that no `chain` line bound.");
  using dsl::Value;
  const std::vector chain = {types::faces};
  table.add("base", chain, types::face, "The face that a chain rests on.", [](Context& c, const Value* a) {
    const graph::Chain* own = c.scene.faces().chain_of(*a);
    return own ? value_of(own->base) : Value::missing();
  });
  table.add("axis", chain, types::direction,
            "Along a chain's walls, towards its base: the way that a tool goes in.",
            [](Context& c, const Value* a) {
              const graph::Chain* own = c.scene.faces().chain_of(*a);
              return own ? value_of(own->axis) : Value::missing();
            });
  table.add("closed", chain, types::truth, "The chain goes all the way round.",
            [](Context& c, const Value* a) {
              const graph::Chain* own = c.scene.faces().chain_of(*a);
              return Value::truth(own != nullptr && own->closed);
            });
}

}  // namespace swarf::infer
