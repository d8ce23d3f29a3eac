// Facts about the volume that a cut or a rebuilt chain removes. Each is missing for any other list of faces.
#include "brep/tolerance.hpp"
#include "facts/subjects.hpp"
#include "model/regions/ring.hpp"

namespace swarf::infer {
namespace {

using dsl::Value;

/// With a slight bulge on each chord of an arc.
regions::Ring corners_of(const graph::Prism& prism) {
  regions::Ring ring;
  for (const graph::Corner& corner : prism.outline) {
    const bool straight = corner.side < 0 || prism.bounds[static_cast<std::size_t>(corner.side)].radius == 0;
    ring.push_back({corner.point, straight ? 0 : tolerance::chord_sag});
  }
  return ring;
}

template <class Read>
Measure of_cut(Read /*stateless*/) {
  return [](Context& c, const Value* a) {
    const graph::Cut* cut = c.scene.faces().cut_of(*a);
    return cut != nullptr && cut->has_size() ? Read{}(c, *cut, a) : Value::missing();
  };
}

}  // namespace

void add_cut_facts(FactTable& table) {
  table.begin(
      "Cuts",
      "The volume that a cut or a rebuilt chain removes. Each is missing for any other list of faces.");
  const std::vector chain = {types::faces};
  table.add("cut_size", {types::faces, types::direction}, types::length,
            "The size along a direction of what a cut removes.",
            of_cut([](Context&, const graph::Cut& cut, const Value* a) {
              return Value{cut.extent(vector_of(a[1]))};
            }));
  table.add("cut_area", chain, types::area, "The area of its section.",
            of_cut([](Context&, const graph::Cut& cut, const Value*) { return Value{cut.area()}; }));
  table.add("entry", chain, types::point, "The middle of the end where the tool goes in.",
            of_cut([](Context&, const graph::Cut& cut, const Value*) { return value_of(cut.mouth()); }));
  table.add("breakouts", chain, types::number,
            "How many sides of the blank it would break through, its two ends apart.",
            of_cut([](Context&, const graph::Cut& cut, const Value*) {
              return Value{static_cast<double>(cut.openings)};
            }));
  table.add("side_lengths", chain, types::length.list(),
            "The lengths of its section's straight sides, shortest first.",
            of_cut([](Context& c, const graph::Cut& cut, const Value*) {
              std::vector<Value> lengths;
              const regions::Ring ring = cut.is_traced() ? cut.outline : corners_of(cut.removed);
              for (const regions::Span& side : regions::Region({&ring, 1}).spans) {
                if (!side.is_arc() && side.size() > tolerance::overlap * c.scene.tolerance)
                  lengths.emplace_back(side.size());
              }
              std::ranges::sort(lengths, {}, &Value::x);
              return c.lists.list(lengths);
            }));
  table.add("cut_depth", chain, types::length,
            "From its floor to its mouth, or from end to end, with a broken edge.",
            of_cut([](Context&, const graph::Cut& cut, const Value*) { return Value{cut.depth()}; }));
  table.add("cut_along", chain, types::direction,
            "Along the longer side of the least rectangle round its section.",
            of_cut([](Context&, const graph::Cut& cut, const Value*) {
              const brep::Vec2 along = regions::long_direction(cut.ring());
              return value_of(cut.frame.turn({along.x, along.y, 0}));
            }));
  table.add(
      "cut_perimeter", chain, types::length, "The length round its section.",
      of_cut([](Context&, const graph::Cut& cut, const Value*) { return Value{perimeter_of(cut.ring())}; }));
  table.add("cut_is_hollow", chain, types::truth,
            "Its walls have the air between them, and not the material.",
            of_cut([](Context&, const graph::Cut& cut, const Value*) {
              return Value::truth(!cut.is_traced() || area_of(cut.outline) > 0);
            }));
  table.add("cut_draft", chain, types::angle, "How far its steepest wall leans back.",
            of_cut([](Context&, const graph::Cut& cut, const Value*) { return Value{std::atan(cut.lean)}; }));
  table.add("cut_islands", chain, types::number, "How many islands stand on its floor.",
            of_cut([](Context&, const graph::Cut& cut, const Value*) {
              return Value{static_cast<double>(cut.islands)};
            }));
  table.add("cut_ramps", chain, types::faces,
            "Those of its walls that slope or curve away, and that it does not claim.",
            of_cut([](Context& c, const graph::Cut& cut, const Value*) { return list_of(c, cut.ramps); }));
  table.add("cut_is_hidden", chain, types::truth, "Material lies in the way of a tool from either end.",
            of_cut([](Context&, const graph::Cut& cut, const Value*) { return Value::truth(cut.undercut); }));
  table.add("in_sight", {types::face}, types::truth, "A tool can come straight down on all of this plane.",
            [](Context& c, const Value* a) {
              return Value::truth(c.scene.faces().catalogue().over(node_of(*a)) != nullptr);
            });
  table.add(
      "is_virtual", {types::face}, types::truth, "It stands for a face that another cut has removed.",
      [](Context& c, const Value* a) { return Value::truth(c.scene.faces().graph.is_virtual(node_of(*a))); });
}

}  // namespace swarf::infer
