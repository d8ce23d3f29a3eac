// Facts about features that are alike and evenly spaced.
//
// A feature stands at the first point that its rule reports, and looks along the first direction. Two are
// alike if one rule found both with the same sizes, and they look the same way from the same level.
#include "brep/arrangement.hpp"
#include "brep/cluster.hpp"
#include "brep/tolerance.hpp"
#include "facts/subjects.hpp"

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

bool alike(const Placed& a, const Placed& b, double slack) {
  return a.rule == b.rule && distance(a.direction, b.direction) <= tolerance::angle &&
         std::abs(dot(a.position - b.position, a.direction)) <= slack &&
         std::ranges::equal(a.sizes, b.sizes,
                            [slack](double x, double y) { return std::abs(x - y) <= slack; });
}

void list_figures(std::vector<brep::Figure> figures, const std::vector<std::size_t>& features,
                  Surveys::Figures& listed) {
  for (brep::Figure& figure : figures) {
    for (std::size_t& member : figure) member = features[member];
    const auto free =
        std::ranges::find_if(figure, [&](std::size_t member) { return !listed.contains(member); });
    if (free != figure.end()) listed.emplace(*free, figure);
  }
}

void arrange(Scene& scene) {
  std::vector<Placed> free;
  for (std::size_t feature = 0; feature < scene.features.size(); ++feature) {
    if (scene.features[feature].absorbed) continue;
    if (auto own = placed(scene.features[feature], feature)) free.push_back(std::move(*own));
  }
  const auto key = [&](std::size_t i) { return free[i].sizes.empty() ? 0 : free[i].sizes.front(); };
  const auto same = [&](std::size_t a, std::size_t b) { return alike(free[a], free[b], tolerance::spacing); };
  auto& figures = scene.surveys.figures;
  figures = {};
  for (std::vector<std::size_t>& group : brep::cluster(free.size(), key, tolerance::spacing, same)) {
    const brep::Frame frame = frame_about(free[group.front()].position, free[group.front()].direction);
    std::vector<brep::Vec2> points;
    for (std::size_t& member : group) {
      const Vec3 local = frame.to_local(free[member].position);
      points.push_back({local.x, local.y});
      member = free[member].feature;
    }
    brep::Arrangement found = arrangement_of(points, tolerance::spacing);
    list_figures(std::move(found.circles), group, figures[0]);
    list_figures(std::move(found.rows), group, figures[1]);
    list_figures(std::move(found.grids), group, figures[2]);
  }
  scene.surveys.features_arranged = scene.features.size();
}

template <std::size_t Kind>
Value figure_of(Context& c, const Value* a) {
  if (c.scene.surveys.features_arranged != c.scene.features.size()) arrange(c.scene);
  const Surveys::Figures& figures = std::get<Kind>(c.scene.surveys.figures);
  const auto found = figures.find(a->index());
  return found == figures.end() ? Value{} : list_of(c, found->second);
}

}  // namespace

void add_pattern_facts(FactTable& table) {
  table.begin("Patterns", "Features that are alike and evenly spaced.");
  const std::vector one = {types::feature};
  table.add("circle_of", one, types::features,
            "Features like it, evenly round a circle. Only one of them gives the list; the others give none.",
            figure_of<0>);
  table.add("row_of", one, types::features, "The same for three or more evenly along a line.", figure_of<1>);
  table.add("grid_of", one, types::features, "The same for a full rectangular lattice, row by row.",
            figure_of<2>);
}

}  // namespace swarf::infer
