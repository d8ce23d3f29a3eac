#include "match/removal.hpp"

#include <algorithm>

#include "brep/measure.hpp"
#include "machine/vocabulary.hpp"
#include "match/interactions.hpp"

namespace swarf::infer {
namespace {

using brep::pi;
using turning::Point;
using turning::ShapeKind;

std::optional<dsl::Value> parameter_named(const Match& match, std::string_view name, dsl::Type type) {
  const auto& variables = match.rule->program->variables;
  for (std::size_t i = 0; i < variables.size(); ++i) {
    const bool wanted = variables[i].role == dsl::Variable::Role::parameter && variables[i].name == name &&
                        variables[i].type == type;
    if (wanted && match.values[i].known()) return match.values[i];
  }
  return std::nullopt;
}

double frustum(Point from, Point to) {
  return pi * (from.z - to.z) * (from.x * from.x + from.x * to.x + to.x * to.x) / 3;
}

/// Between a segment and the axis; negative where it runs towards the front.
double swept_volume(const turning::Segment& segment, const Stretch& stretch) {
  if (segment.curve == turning::CurveKind::spline) {
    double volume = 0;
    for (std::size_t i = 1; i < segment.points.size(); ++i)
      volume += frustum(segment.points[i - 1], segment.points[i]);
    return volume;
  }
  if (segment.curve == turning::CurveKind::line) return frustum(segment.start, segment.end);
  // Pappus's theorem, for the sliver between the arc and its chord.
  const double r = segment.radius;
  const double angle = (segment.clockwise ? -stretch.length : stretch.length) / r;
  const double middle =
      std::atan2(segment.start.x - segment.centre.x, segment.start.z - segment.centre.z) + angle / 2;
  const double area = r * r * (angle - std::sin(angle)) / 2;
  const double moment = 2 * std::pow(r * std::sin(angle / 2), 3) / 3 * std::sin(middle);
  return frustum(segment.start, segment.end) + 2 * pi * (area * segment.centre.x + moment);
}

double turned_volume(const Scene& scene, const Bundle& bundle) {
  const Outline& outline = scene.outline(bundle.shape, false);
  double inside = 0;
  for (std::size_t i = bundle.first; i < bundle.first + bundle.count; ++i)
    inside += swept_volume(outline.shape->profile[i], outline.segments[i]);
  if (outline.side == dsl::Side::internal) return inside;
  const double radius = outline.rim_after.front();
  return pi * radius * radius *
             (outline.segments[bundle.first].start.z -
              outline.segments[bundle.first + bundle.count - 1].end.z) -
         inside;
}

std::optional<double> volume_over_floor(const Match& match, const FaceModel& model) {
  const auto& variables = match.rule->program->variables;
  for (std::size_t i = 0; i < variables.size(); ++i) {
    if (variables[i].role != dsl::Variable::Role::claimed || variables[i].type != types::faces) continue;
    const graph::Chain* chain = model.chain_of(match.values[i]);
    if (chain == nullptr || chain->footing != graph::Footing::on) continue;
    brep::Interval height;
    for (const graph::NodeId wall : chain->walls) height.add(model.graph.extent(wall, chain->axis));
    double area = 0;
    for (const brep::FaceId face : model.graph.faces(chain->base))
      area += length(vector_area(model.graph.body, model.graph.body.loops_of(face).front()));
    return area * height.size();
  }
  return std::nullopt;
}

}  // namespace

std::optional<double> removed_volume(const Scene& scene, const Match& match) {
  if (const auto own = parameter_named(match, "volume", dsl::types::volume)) return own->x;
  if (match.bundle) return std::abs(turned_volume(scene, *match.bundle));
  double total = 0;
  if (match.rule->subject == types::feature) {
    for (const std::size_t member : match.members) {
      const std::optional<double> part = removed_volume(scene, scene.features[member]);
      if (!part) return std::nullopt;
      total += *part;
    }
    return total;
  }
  const auto cuts = cuts_of(match, *scene.built_faces());
  for (const graph::Rebuilt* cut : cuts) total += cut->volume();
  return cuts.empty() ? volume_over_floor(match, *scene.built_faces()) : total;
}

std::vector<brep::Vec3> tool_directions(const Scene& scene, const Match& match) {
  std::vector<brep::Vec3> directions = match.tool_directions;
  if (const auto own = parameter_named(match, "direction", dsl::types::direction)) {
    std::erase_if(directions, [&](brep::Vec3 other) {
      return graph::parallel(other, vector_of(*own)) && dot(other, vector_of(*own)) > 0;
    });
    directions.insert(directions.begin(), vector_of(*own));
  } else if (match.bundle) {
    const turning::Shape& shape = scene.shape(match.bundle->shape);
    if (shape.kind == ShapeKind::through || shape.kind == ShapeKind::front)
      directions.push_back(-shape.axis.direction);
    if (shape.kind == ShapeKind::through || shape.kind == ShapeKind::back)
      directions.push_back(shape.axis.direction);
  }
  return directions;
}

std::vector<std::vector<std::size_t>> meetings(const Scene& scene) {
  const auto& features = scene.features;
  std::vector<std::vector<std::size_t>> met(features.size());
  if (scene.turning.purely_turned) return met;
  std::vector<std::size_t> whole(features.size());
  for (std::size_t i = 0; i < features.size(); ++i) {
    whole[i] = i;
    for (const std::size_t member : features[i].members) {
      if (features[member].bundle) whole[member] = i;
    }
  }
  const auto meet = [&](brep::FaceId one, brep::FaceId other) {
    for (const std::size_t a : scene.features_on(one)) {
      for (const std::size_t b : scene.features_on(other)) {
        if (!features[a].members.empty() || !features[b].members.empty() || whole[a] == whole[b]) continue;
        if (features[a].bundle && features[b].bundle &&
            features[a].bundle->shape == features[b].bundle->shape)
          continue;
        met[whole[a]].push_back(whole[b]);
        met[whole[b]].push_back(whole[a]);
      }
    }
  };
  for (const brep::Edge& edge : scene.body->edges) meet(edge.faces[0], edge.faces[1]);
  for (std::uint32_t face = 0; face < scene.body->faces.size(); ++face)
    meet(brep::FaceId{face}, brep::FaceId{face});
  for (std::vector<std::size_t>& others : met) {
    std::ranges::sort(others);
    others.erase(std::unique(others.begin(), others.end()), others.end());
  }
  return met;
}

}  // namespace swarf::infer
