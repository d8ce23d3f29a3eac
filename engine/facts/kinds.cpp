// The kinds of object that rules bind: what the language is told of each, and how the machine gets at them.
#include <algorithm>
#include <utility>

#include "facts/subjects.hpp"

namespace swarf::infer {
namespace {

using brep::FaceId;
using dsl::Value;
using Typing = dsl::ObjectKind::Typing;

std::span<const Stretch> stretches_of(const Outline& outline, const Value& run) {
  return std::span(outline.segments).subspan(run.index(), count_of(run));
}

void declare_segments(FactTable& table) {
  table.declare(
      {.name = "segment",
       .description = "A run of the lines, arcs and splines of a turned profile.",
       .typing = Typing::surfaces,
       .runs = true},
      {.has_type =
           [](Context& c, const Value& run, const TypeTest& test) {
             const Outline* outline = c.scene.outline_of(run, c.outline);
             if (outline == nullptr) return false;
             if (!run.known() || count_of(run) == 0) return (outline->type_at(-1) & test.mask) != 0;
             return std::ranges::all_of(stretches_of(*outline, run),
                                        [&](const Stretch& each) { return (each.type & test.mask) != 0; });
           },
       .add_faces =
           [](Context& c, const Value& run, std::vector<FaceId>& faces) {
             const Outline* outline = c.scene.outline_of(run, c.outline);
             if (outline == nullptr) return;
             faces.insert(faces.end(), outline->faces.begin() + outline->rows[run.index()].first_face,
                          outline->faces.begin() + outline->rows[run.index() + count_of(run)].first_face);
           },
       .type_text =
           [](Context& c, const Value& run) {
             std::string text;
             const Outline* outline = c.scene.outline_of(run, c.outline);
             if (outline == nullptr) return text;
             for (const Stretch& each : stretches_of(*outline, run))
               (text += text.empty() ? "" : ", ") += dsl::describe(each.type, outline->side);
             return text;
           }});
}

void declare_faces(FactTable& table) {
  table.declare(
      {.name = "face",
       .plural = "faces",
       .on = "graph",
       .description = "A node of the face graph: the faces that meet smoothly on one surface.",
       .typing = Typing::surfaces,
       .chains = true},
      {.has_type =
           [](Context& c, const Value& face, const TypeTest& test) {
             return face.known() && (c.scene.faces().type(node_of(face)) & test.mask) != 0;
           },
       .all = [](Context& c, const TypeTest& test) { return c.scene.faces().faces(test.mask); },
       .is_free = [](Context& c, const Value& face) { return c.scene.faces().claimable(node_of(face)); },
       .add_faces =
           [](Context& c, const Value& face, std::vector<FaceId>& faces) {
             const std::span own = c.scene.faces().graph.faces(node_of(face));
             faces.insert(faces.end(), own.begin(), own.end());
           },
       .type_text =
           [](Context& c, const Value& face) {
             const FaceModel& model = c.scene.faces();
             return model.graph.is_virtual(node_of(face))
                        ? std::string("virtual plane")
                        : dsl::describe(model.type(node_of(face)), dsl::Side::graph);
           }});
}

void declare_features(FactTable& table) {
  table.declare({.name = "feature",
                 .plural = "features",
                 .on = "features",
                 .description = "What a rule has found.",
                 .typing = Typing::rules},
                {.has_type =
                     [](Context& c, const Value& feature, const TypeTest& test) {
                       return feature.known() &&
                              selects(*test.selector, *c.scene.features[feature.index()].rule);
                     },
                 .all =
                     [](Context& c, const TypeTest& test) {
                       const std::span all = c.lists.allocate(c.scene.features.size());
                       std::size_t count = 0;
                       const dsl::Rule* last = nullptr;  // Neighbours are mostly of one rule.
                       bool selected = false;
                       for (std::size_t i = 0; i < all.size(); ++i) {
                         const dsl::Rule* rule = c.scene.features[i].rule;
                         if (std::exchange(last, rule) != rule) selected = selects(*test.selector, *rule);
                         if (selected) all[count++] = Value::whole(i);
                       }
                       return Value::of(all.first(count));
                     },
                 .is_free = [](Context& c,
                               const Value& feature) { return !c.scene.features[feature.index()].absorbed; },
                 .add_faces =
                     [](Context& c, const Value& feature, std::vector<FaceId>& faces) {
                       const std::span own = c.scene.features[feature.index()].faces;
                       faces.insert(faces.end(), own.begin(), own.end());
                     },
                 .type_text =
                     [](Context& c, const Value& feature) {
                       return std::string(c.scene.features[feature.index()].rule->type);
                     }});
}

}  // namespace

void declare_kinds(FactTable& table) {
  declare_segments(table);
  declare_faces(table);
  declare_features(table);
}

}  // namespace swarf::infer
