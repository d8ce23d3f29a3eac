// Facts about features that are alike and evenly spaced.
//
// A feature stands at the first point that its rule reports, and looks along the first direction. Two are
// alike if one rule found both with the same sizes. Circles, rows, grids and arcs are of those that look the
// same way from the same level.
#include <numeric>

#include "brep/cluster.hpp"
#include "brep/symmetry.hpp"
#include "brep/tolerance.hpp"
#include "facts/subjects.hpp"
#include "model/turning/outline.hpp"

namespace swarf::infer {
namespace {

using brep::Vec3;
using dsl::Value;

struct Placed {
  std::size_t feature = 0;
  const dsl::Rule* rule = nullptr;
  Vec3 position, direction;
  std::vector<double> sizes;
};

std::optional<Placed> placed(const Match& match, std::size_t feature) {
  Placed own{feature, match.rule};
  std::optional<Vec3> position;
  std::optional<Vec3> direction;
  const auto& variables = match.rule->program->variables;
  for (std::size_t i = 0; i < variables.size(); ++i) {
    const Value& value = match.values[i];
    const dsl::Type type = variables[i].type;
    if (variables[i].role != dsl::Variable::Role::parameter || !value.known()) continue;
    if (type == types::point && !position) position = vector_of(value);
    if (type == types::direction && !direction) direction = unit(vector_of(value));
    if (type.kind != dsl::Kind::number) continue;
    for (const Value& size : type.depth > 0 ? value.list() : std::span(&value, 1))
      own.sizes.push_back(size.x);
  }
  if (!position || !direction) return std::nullopt;
  own.position = *position;
  own.direction = *direction;
  return own;
}

enum class Layout : std::uint8_t { circle, row, grid, arc, fan, reflection };

/// The survey that lists the figures of a layout.
Surveys::Figures& listing(Scene& scene, Layout layout) {
  return scene.surveys.figures.at(static_cast<std::size_t>(layout));
}

/// Arranges features that one rule found with the same sizes.
class Arranger {
 public:
  Arranger(Scene& scene, std::vector<const Placed*> features)
      : scene_(scene), features_(std::move(features)), in_figure_(features_.size()) {}

  void run() {
    brep::Figure all(features_.size());
    std::iota(all.begin(), all.end(), 0);
    const auto way = [&](std::size_t i) { return dot(features_[i]->direction, skew_way); };
    const auto same = [&](std::size_t a, std::size_t b) {
      return side_by_side(*features_[a], *features_[b]);
    };
    const auto layers = brep::cluster(all.size(), way, tolerance::angle, same);
    for (const brep::Figure& layer : layers) arrange_layer(layer);
    if (layers.size() >= 2) arrange_fans(all);
    std::erase_if(all, [&](std::size_t i) { return in_figure_[i]; });
    if (all.size() < 2) return;
    const std::vector<brep::Axis> rest = arrows(all);
    list(Layout::reflection, brep::reflections_of(rest, mid_planes(rest), tolerance::spacing), all);
  }

 private:
  /// A unit vector that no part is likely to be aligned with, so that different directions get different
  /// keys.
  static constexpr Vec3 skew_way{0.36, 0.48, 0.8};

  static bool side_by_side(const Placed& a, const Placed& b) {
    return distance(a.direction, b.direction) <= tolerance::angle &&
           std::abs(dot(a.position - b.position, a.direction)) <= tolerance::spacing;
  }

  [[nodiscard]] std::vector<brep::Axis> arrows(const brep::Figure& members) const {
    std::vector<brep::Axis> found;
    found.reserve(members.size());
    for (const std::size_t i : members) found.push_back({features_[i]->position, features_[i]->direction});
    return found;
  }

  void arrange_layer(const brep::Figure& layer) {
    if (layer.size() < 3) return;
    const brep::Frame frame =
        frame_about(features_[layer.front()]->position, features_[layer.front()]->direction);
    const auto flat = [&frame](Vec3 point) {
      const Vec3 local = frame.to_local(point);
      return brep::Vec2{local.x, local.y};
    };
    std::vector<brep::Vec2> points;
    points.reserve(layer.size());
    for (const std::size_t i : layer) points.push_back(flat(features_[i]->position));
    const auto& lathe = scene_.turning.frame;
    std::optional<brep::Vec2> centre;
    if (lathe && length(cross(lathe->z, frame.z)) <= tolerance::angle) centre = flat(lathe->origin);
    brep::Arrangement found = arrangement_of(points, tolerance::spacing, centre);
    list(Layout::circle, std::move(found.circles), layer);
    list(Layout::row, std::move(found.rows), layer);
    list(Layout::grid, std::move(found.grids), layer);
    list(Layout::arc, std::move(found.arcs), layer);
  }

  /// The far end of a feature whose cavity is as wide there as at its mouth, so that either could be the
  /// mouth.
  [[nodiscard]] std::optional<brep::Axis> far_end(const Placed& feature) const {
    const Match* match = &scene_.features[feature.feature];
    if (!match->members.empty()) match = &scene_.features[match->members.front()];
    const auto& bundle = match->bundle;
    if (!bundle) return std::nullopt;
    const turning::Shape& shape = scene_.shape(bundle->shape);
    const turning::Point front = shape.profile.front().start;
    const turning::Point back = shape.profile.back().end;
    if (shape.kind != turning::ShapeKind::through || std::abs(front.x - back.x) > scene_.tolerance)
      return std::nullopt;
    return brep::Axis{feature.position + feature.direction * (front.z - back.z), -feature.direction};
  }

  /// A hole right across the axis stands in its fan twice.
  void arrange_fans(brep::Figure members) {
    std::vector<brep::Axis> ends = arrows(members);
    for (std::size_t i = 0; i < features_.size(); ++i) {
      if (const auto end = far_end(*features_[i])) {
        ends.push_back(*end);
        members.push_back(i);
      }
    }
    const auto& lathe = scene_.turning.frame;
    auto fans = brep::fans_of(ends, lathe ? std::optional(lathe->z) : std::nullopt, tolerance::spacing);
    for (brep::Figure& fan : fans) {
      if (members[fan.front()] == members[fan[fan.size() / 2]]) fan.resize(fan.size() / 2);
    }
    list(Layout::fan, std::move(fans), members);
  }

  /// Those of the blank; or, on a turned part, the one across its axis. Any two holes on one circle mirror
  /// each other in some plane through the axis, so such a plane counts only for two that stand opposite.
  [[nodiscard]] std::vector<brep::Axis> mid_planes(const std::vector<brep::Axis>& rest) const {
    const auto& lathe = scene_.turning.frame;
    if (!lathe) {
      const brep::Frame& blank = scene_.faces().blank.frame;
      return {{blank.origin, blank.x}, {blank.origin, blank.y}, {blank.origin, blank.z}};
    }
    const double middle = turning::bounds_of(scene_.turning.shapes.front().profile).z.middle();
    std::vector<brep::Axis> planes = {{lathe->to_world({0, 0, middle}), lathe->z}};
    const Vec3 spoke = across(rest.front().origin - lathe->origin, lathe->z);
    if (rest.size() == 2 && length(spoke) > tolerance::spacing)
      planes.push_back({lathe->origin, unit(spoke)});
    return planes;
  }

  /// Lists each figure under one of its features. The figures hold indices into `members`.
  void list(Layout layout, std::vector<brep::Figure> figures, const brep::Figure& members) {
    for (brep::Figure& figure : figures) {
      for (std::size_t& member : figure) {
        in_figure_[members[member]] = true;
        member = features_[members[member]]->feature;
      }
      for (const std::size_t feature : figure) {
        if (listing(scene_, layout).try_emplace(feature, figure).second) break;
      }
    }
  }

  Scene& scene_;
  std::vector<const Placed*> features_;
  std::vector<bool> in_figure_;
};

void arrange(Scene& scene) {
  scene.surveys.figures = {};
  scene.surveys.features_arranged = scene.features.size();
  if (scene.body == nullptr) return;
  std::vector<Placed> free;
  for (std::size_t feature = 0; feature < scene.features.size(); ++feature) {
    if (scene.features[feature].absorbed) continue;
    if (auto own = placed(scene.features[feature], feature)) free.push_back(std::move(*own));
  }
  const auto key = [&](std::size_t i) { return free[i].sizes.empty() ? 0 : free[i].sizes.front(); };
  const auto near = [](double x, double y) { return std::abs(x - y) <= tolerance::spacing; };
  const auto same = [&](std::size_t a, std::size_t b) {
    return free[a].rule == free[b].rule && std::ranges::equal(free[a].sizes, free[b].sizes, near);
  };
  for (const brep::Figure& group : brep::cluster(free.size(), key, tolerance::spacing, same)) {
    if (group.size() < 2) continue;
    std::vector<const Placed*> features(group.size());
    std::ranges::transform(group, features.begin(), [&](std::size_t i) { return &free[i]; });
    Arranger(scene, std::move(features)).run();
  }
}

template <Layout Kind>
Value figure_of(Context& c, const Value* a) {
  if (c.scene.surveys.features_arranged != c.scene.features.size()) arrange(c.scene);
  const Surveys::Figures& figures = listing(c.scene, Kind);
  const auto found = figures.find(a->index());
  return found == figures.end() ? Value{} : list_of(c, found->second);
}

}  // namespace

void add_pattern_facts(FactTable& table) {
  table.begin("Patterns", "Features that are alike and evenly spaced.");
  const std::vector one = {types::feature};
  table.add("circle_of", one, types::features,
            "Features like it, evenly round a circle. Only one of them gives the list; the others give none.",
            figure_of<Layout::circle>);
  table.add("row_of", one, types::features, "The same for three or more evenly along a line.",
            figure_of<Layout::row>);
  table.add("grid_of", one, types::features, "The same for a full rectangular lattice, row by row.",
            figure_of<Layout::grid>);
  table.add("arc_of", one, types::features,
            "The same for four or more evenly along part of a circle, or three about the turning axis.",
            figure_of<Layout::arc>);
  table.add("fan_of", one, types::features,
            "The same for those of its type and size whose mouths, three or more, stand evenly round an axis "
            "that they point at or away from.",
            figure_of<Layout::fan>);
  table.add(
      "mirrored_of", one, types::features,
      "The same for those in none of these figures, each followed by its image in a mid-plane of the part.",
      figure_of<Layout::reflection>);
}

}  // namespace swarf::infer
