// Facts about the volume that a rebuilt chain removes. Each is missing for any other list of faces.
#include "brep/tolerance.hpp"
#include "facts/subjects.hpp"

namespace swarf::infer {
namespace {

using dsl::Value;
using graph::Rebuilt;

template <class Read>
Measure of_cut(Read /*stateless*/) {
  return [](Context& c, const Value* a) {
    const Rebuilt* cut = c.scene.faces().rebuilt(*a);
    return cut != nullptr && !cut->removed.empty() ? Read{}(c, *cut, a) : Value::missing();
  };
}

}  // namespace

void add_cut_facts(FactTable& table) {
  table.begin("Rebuilt chains",
              "The volume that a rebuilt chain removes. Each is missing for any other list of faces.");
  const std::vector chain = {types::faces};
  table.add("cut_size", {types::faces, types::direction}, types::length,
            "The size along a direction of what a rebuilt chain removes.",
            of_cut([](Context&, const Rebuilt& cut, const Value* a) {
              return Value{cut.removed.extent(cut.frame.to_local(cut.frame.origin + vector_of(a[1]))).size()};
            }));
  table.add("cut_area", chain, types::area, "The area of its section.",
            of_cut([](Context&, const Rebuilt& cut, const Value*) { return Value{cut.removed.area()}; }));
  table.add("entry", chain, types::point, "The middle of the end where the tool goes in.",
            of_cut([](Context&, const Rebuilt& cut, const Value*) { return value_of(cut.mouth()); }));
  table.add("breakouts", chain, types::number,
            "How many sides of the blank it would break through, its two ends apart.",
            of_cut([](Context&, const Rebuilt& cut, const Value*) {
              return Value{static_cast<double>(cut.openings)};
            }));
  table.add("side_lengths", chain, types::length.list(),
            "The lengths of its section's straight sides, shortest first.",
            of_cut([](Context& c, const Rebuilt& cut, const Value*) {
              const auto& outline = cut.removed.outline;
              std::vector<Value> lengths;
              for (std::size_t i = 0; i < outline.size(); ++i) {
                const double side = length(outline[(i + 1) % outline.size()].point - outline[i].point);
                const bool straight =
                    outline[i].side < 0 ||
                    cut.removed.bounds[static_cast<std::size_t>(outline[i].side)].radius == 0;
                if (straight && side > tolerance::overlap * c.scene.tolerance) lengths.push_back({side});
              }
              std::ranges::sort(lengths, {}, &Value::x);
              return c.lists.list(lengths);
            }));
  table.add(
      "is_virtual", {types::face}, types::truth, "It stands for a face that another cut has removed.",
      [](Context& c, const Value* a) { return Value::truth(c.scene.faces().graph.is_virtual(node_of(*a))); });
}

}  // namespace swarf::infer
