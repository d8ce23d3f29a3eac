// Drafts a graph rule that names each face.
//
// Faces along one direction are each tied to the first of them, and only those first ones to each other,
// so no relation is written that follows from the rest by way of a parallel face.
#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "authoring/learn/patch.hpp"
#include "brep/tolerance.hpp"
#include "swarf/text.hpp"

namespace swarf::learn {
namespace {

using graph::Node;

class NamedDrafter {
 public:
  explicit NamedDrafter(const Patch& patch) : patch_(patch) {}

  GraphDraft run() {
    GraphDraft draft;
    std::vector<std::string> names;
    for (std::size_t i = 0; i < patch_.nodes.size(); ++i) {
      names.push_back(fmt::format("F{}", i + 1));
      draft.faces += fmt::format("{} {}\n", names.back(), patch_.type_of(patch_.nodes[i]));
      std::vector<std::string> clauses;
      for (std::size_t earlier = 0; earlier < i; ++earlier) add_meetings(earlier, i, clauses);
      add_attitudes(i, clauses);
      if (!clauses.empty()) draft.conditions += "where " + joined(clauses, " and ") + '\n';
    }
    draft.conditions =
        "let own = [" + joined(names, ", ") + "]\n" + draft.conditions + closing_conditions(patch_, "own");
    draft.sizes = extents() + radii() + "area = own.area\nposition = centre(own)\n";
    return draft;
  }

 private:
  [[nodiscard]] const Node& face(std::size_t i) const { return patch_.graph()[patch_.nodes[i]]; }

  static std::string relation(std::string_view fact, std::size_t a, std::size_t b) {
    return fmt::format("{}(F{}, F{})", fact, a + 1, b + 1);
  }

  [[nodiscard]] std::string direction_of(std::size_t i) const {
    return fmt::format("F{}.{}", i + 1, is_plane(face(i)) ? "normal" : "axis");
  }

  void add_meetings(std::size_t a, std::size_t b, std::vector<std::string>& clauses) const {
    std::set<std::string_view> facts;
    for (const graph::Link& link : patch_.graph().links(patch_.nodes[a], patch_.nodes[b]))
      facts.insert(is_smooth(link.meeting.convexity) ? "tangent" : name_of(link.meeting.convexity));
    for (const std::string_view fact : facts) clauses.push_back(relation(fact, a, b));
    if (!facts.empty() && is_plane(face(a)) && is_plane(face(b)) &&
        !graph::square(face(a).direction, face(b).direction))
      clauses.push_back(relation("angle", a, b) +
                        (dot(face(a).direction, face(b).direction) > 0 ? " > 90 deg" : " < 90 deg"));
  }

  /// The strongest fact that holds of two faces along one direction.
  [[nodiscard]] std::string_view alignment(const Node& a, const Node& b) const {
    if (is_plane(a) != is_plane(b)) return "square";
    const double slack = tolerance::coaxial * patch_.scene->tolerance;
    const brep::Vec3 apart = b.origin - a.origin;
    if (!is_plane(a)) return length(across(apart, a.direction)) <= slack ? "coaxial" : "parallel";
    return dot(a.direction, b.direction) < 0 && dot(apart, a.direction) > slack ? "facing" : "parallel";
  }

  /// A plane that is tangent to a cylinder is parallel to it without saying.
  [[nodiscard]] bool rolls_on(std::size_t a, std::size_t b) const {
    const bool cylinder = face(a).form == graph::Form::cylinder || face(b).form == graph::Form::cylinder;
    return cylinder &&
           std::ranges::any_of(patch_.graph().links(patch_.nodes[a], patch_.nodes[b]),
                               [](const graph::Link& link) { return is_smooth(link.meeting.convexity); });
  }

  void add_attitudes(std::size_t i, std::vector<std::string>& clauses) {
    const Node& own = face(i);
    if (dot(own.direction, own.direction) == 0) return;
    const auto leader = std::ranges::find_if(
        leaders_, [&](std::size_t each) { return graph::parallel(face(each).direction, own.direction); });
    if (leader != leaders_.end())
      return clauses.push_back(relation(alignment(face(*leader), own), *leader, i));
    for (const std::size_t each : leaders_) {
      const bool alike = is_plane(face(each)) == is_plane(own);
      if (graph::square(face(each).direction, own.direction) && (alike || !rolls_on(each, i)))
        clauses.push_back(relation(alike ? "square" : "parallel", each, i));
    }
    leaders_.push_back(i);
  }

  /// The box round the faces, along the first of them and one that is square to it.
  [[nodiscard]] std::string extents() const {
    if (leaders_.empty()) return {};
    const std::string down = direction_of(leaders_.front());
    std::string depth = patch_.nodes.size() > 1 ? fmt::format("depth = extent(own, {})\n", down) : "";
    const auto side = std::ranges::find_if(leaders_, [&](std::size_t each) {
      return graph::square(face(each).direction, face(leaders_.front()).direction);
    });
    if (side == leaders_.end()) return depth;
    return fmt::format(
        "width = min({0})\nlength = max({0})\n{1}",
        fmt::format("extent(own, {0}), extent(own, cross({0}, {1}))", direction_of(*side), down), depth);
  }

  [[nodiscard]] std::string radii() const {
    const bool round = std::ranges::any_of(
        patch_.nodes, [&](graph::NodeId node) { return patch_.graph()[node].radius > 0; });
    return round ? "radius = min(f in select(f in own: known(f.radius)): f.radius)\n" : "";
  }

  const Patch& patch_;
  std::vector<std::size_t> leaders_;  ///< The first face along each direction.
};

}  // namespace

GraphDraft named_draft(const Patch& patch) { return NamedDrafter(patch).run(); }

}  // namespace swarf::learn
