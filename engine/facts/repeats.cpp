// Facts about the milled faces of a turned part: where they lie from its axis, and how they repeat about it.
#include "facts/subjects.hpp"

namespace swarf::infer {
namespace {

using dsl::Value;
using graph::NodeId;

std::vector<bool> outside_profiles(const FaceModel& model) {
  std::vector<bool> open(model.graph.size());
  for (std::uint32_t node = 0; node < open.size(); ++node)
    open[node] = model.shape(NodeId{node}) == FaceModel::no_shape;
  return open;
}

std::optional<brep::Axis> turning_axis(const Context& c) {
  const auto& frame = c.scene.turning.frame;
  return frame ? std::optional(frame->axis()) : std::nullopt;
}

/// Null on a part that is not turned.
const graph::Repeats* repeats(Context& c) {
  auto& survey = c.scene.surveys.repeats;
  const auto& frame = c.scene.turning.frame;
  if (!survey && frame)
    survey = repeats_about(c.scene.faces().graph, *frame, outside_profiles(c.scene.faces()));
  return survey ? &*survey : nullptr;
}

const graph::Helices& helices(Context& c) {
  auto& survey = c.scene.surveys.helices;
  return survey ? *survey : survey.emplace(helices_of(c.scene.faces().graph, turning_axis(c)));
}

std::optional<graph::Helix> helix(Context& c, const Value& face) {
  return face.index() < helices(c).own.size() ? helices(c).own[face.index()] : std::nullopt;
}

Value recess(Context& c, const Value* a) {
  auto& survey = c.scene.surveys.recesses;
  if (!survey) survey = recesses_of(c.scene.faces().graph, outside_profiles(c.scene.faces()));
  return list_of(c, survey->of(node_of(*a)));
}

Value first_of_each(Context& c, const graph::Groups& groups) {
  std::vector<std::size_t> firsts;
  for (const auto& group : groups.all()) {
    if (group.size() > 1) firsts.push_back(group.front());
  }
  return list_of(c, firsts);
}

Value commonest_fold(Context& c, const Value* a) {
  const graph::Repeats* survey = repeats(c);
  if (survey == nullptr) return Value::missing();
  std::map<int, std::size_t> votes;
  for (const Value& face : a->list()) {
    if (face.index() < survey->folds.size() && survey->folds[face.index()] > 1)
      ++votes[survey->folds[face.index()]];
  }
  const auto best = std::ranges::max_element(votes, {}, [](const auto& vote) { return vote.second; });
  return best == votes.end() ? Value::missing() : Value{static_cast<double>(best->first)};
}

template <double brep::Interval::*End>
Value radius_limit(Context& c, const Value* a) {
  brep::Interval radii;
  for (const Value& face : a[0].list())
    radii.add(radii_of(c.scene.faces().graph, node_of(face), {vector_of(a[1]), unit(vector_of(a[2]))}));
  return radii.empty() ? Value::missing() : Value{radii.*End};
}

Value outside_radius(Context& c, const Value* a) {
  const auto& frame = c.scene.turning.frame;
  if (!frame) return Value::missing();
  const double z = frame->to_local(vector_of(*a)).z;
  brep::Interval radii;
  for (const Stretch& segment : c.scene.outline(0, false).segments) {
    if (segment.z.overlaps({z, z}, 0)) radii.add(segment.x);
  }
  return radii.empty() ? Value::missing() : Value{radii.high};
}

Value shape_faces(Context& c, const Value* a) {
  const std::size_t shape = c.scene.faces().shape(node_of(*a));
  if (shape == FaceModel::no_shape) return {};
  return nodes_of(c, c.scene.faces_of({shape, 0, c.scene.shape(shape).profile.size()}));
}

template <bool InProfile>
Value faces_where(Context& c, const Value* /*none*/) {
  if (!InProfile && !c.scene.turning.frame) return {};
  const FaceModel& model = c.scene.faces();
  std::vector<NodeId> nodes;
  for (std::uint32_t node = 0; node < model.graph.size(); ++node) {
    if ((model.shape(NodeId{node}) != FaceModel::no_shape) == InProfile) nodes.push_back(NodeId{node});
  }
  return list_of(c, nodes);
}

void add_helix_facts(FactTable& table) {
  const std::vector one = {types::face};
  table.add("helices", {}, types::faces, "One face of each helix.",
            [](Context& c, const Value*) { return first_of_each(c, helices(c).groups); });
  table.add("helix", one, types::faces, "The faces that wind along with it, itself among them.",
            [](Context& c, const Value* a) { return list_of(c, helices(c).groups.of(node_of(*a))); });
  table.add("helix_pitch", one, types::length,
            "How far its helical edge advances in a turn; negative if left-handed.",
            [](Context& c, const Value* a) {
              const auto own = helix(c, *a);
              return own ? Value{own->pitch} : Value::missing();
            });
  table.add("helix_axis", one, types::direction, "The axis of its helical edge, either way round.",
            [](Context& c, const Value* a) {
              const auto own = helix(c, *a);
              return own ? value_of(own->axis.direction) : Value::missing();
            });
  table.add("helix_origin", one, types::point, "A point of that axis.", [](Context& c, const Value* a) {
    const auto own = helix(c, *a);
    return own ? value_of(own->axis.origin) : Value::missing();
  });
}

}  // namespace

void add_repeat_facts(FactTable& table) {
  table.begin("About the turning axis", "Where the milled faces of a turned part lie, and how they repeat.");
  const std::vector one = {types::face};
  const std::vector about = {types::faces, types::point, types::direction};
  table.add("turning_origin", {}, types::point, "Where the turning axis leaves the back of the part.",
            [](Context& c, const Value*) {
              const auto axis = turning_axis(c);
              return axis ? value_of(axis->origin) : Value::missing();
            });
  table.add("least_radius", about, types::length,
            "How near their corners and curved edges come to the line through a point.",
            radius_limit<&brep::Interval::low>);
  table.add("greatest_radius", about, types::length,
            "How far their edges reach from the line through a point.", radius_limit<&brep::Interval::high>);
  table.add("outside_radius", {types::point}, types::length,
            "The greatest radius of the external profile's segments that are level with the point.",
            outside_radius);
  table.add("profile_faces", {}, types::faces, "The faces that are in a profile.", faces_where<true>);
  table.add("milled_faces", {}, types::faces,
            "The faces of a turned part that are in no profile; none on any other part.", faces_where<false>);
  table.add("shape_faces", one, types::faces, "All the faces of the profile that it is in.", shape_faces);
  table.add("recess", one, types::faces,
            "It and the faces in no profile that it reaches over inside corners and hollow blends.", recess);
  table.add("copies", one, types::faces,
            "It and its copies turned about the turning axis, if it is in no profile.",
            [](Context& c, const Value* a) {
              return repeats(c) ? list_of(c, repeats(c)->copies.of(node_of(*a))) : Value{};
            });
  table.add("rings", {}, types::faces, "One face of each ring.", [](Context& c, const Value*) {
    return repeats(c) ? first_of_each(c, repeats(c)->rings) : Value{};
  });
  table.add("ring", one, types::faces,
            "The faces that repeat with it, five times or more, about the turning axis.",
            [](Context& c, const Value* a) {
              return repeats(c) ? list_of(c, repeats(c)->rings.of(node_of(*a))) : Value{};
            });
  table.add("fold", {types::faces}, types::number, "How many times most of them repeat in a whole turn.",
            commonest_fold);
  add_helix_facts(table);
}

}  // namespace swarf::infer
