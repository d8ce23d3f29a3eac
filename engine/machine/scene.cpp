#include "machine/scene.hpp"

#include "brep/tolerance.hpp"
#include "model/stock/given_blank.hpp"
#include "swarf/part.hpp"

namespace swarf::infer {

dsl::Value Match::parameter(std::uint32_t number) const {
  const auto& variables = rule->program->variables;
  for (std::size_t i = 0; i < variables.size(); ++i) {
    if (variables[i].role == dsl::Variable::Role::parameter && variables[i].parameter == number)
      return values[i];
  }
  return dsl::Value::missing();
}

Scene::Scene(const brep::Body& measured, bool flip)
    : body(&measured),
      tolerance(measured.tolerance),
      turning(turning::build_model(measured, flip)),
      outlines_(2 * shape_count()) {}

Scene::Scene(const Part& part, const brep::Body& measured, const Options& options)
    : Scene(measured, options, Watch(options, part.name())) {}

Scene::Scene(const brep::Body& measured, const Options& options, Watch limits)
    : Scene(measured, options.flip) {
  watch = std::move(limits);
  readings_wanted = static_cast<std::size_t>(std::max(options.interpretations, 1));
  if (!turning.purely_turned) faces();
  if (!options.blank || !brep::bounds_material(measured)) return;
  const std::string which = measured.name.empty() ? "the part" : "the body '" + measured.name + "'";
  faces().blank = place_blank(faces().graph, turning.frame, *options.blank, watch.name + ": " + which);
  faces().blank.given = true;
}

Scene::Scene(turning::Shape shape)
    : tolerance(tolerance::drawing), turning{brep::Frame{}, true, {std::move(shape)}}, outlines_(2) {}

const turning::Shape& Scene::shape(std::size_t number) const {
  return number < turning.shapes.size() ? turning.shapes[number]
                                        : turning.cross_shapes[number - turning.shapes.size()];
}

bool Scene::on_axis(std::size_t shape) const {
  return shape < turning.shapes.size() && length(turning.shapes[shape].centre) <= tolerance;
}

const Outline& Scene::measure_outline(std::size_t number, bool mirrored) const {
  return outlines_[2 * number + (mirrored ? 1 : 0)].emplace(shape(number), mirrored);
}

dsl::Value Scene::whole_profile(std::size_t number, bool mirrored) const {
  return run_of(0, shape(number).profile.size(), static_cast<std::uint32_t>(2 * number + (mirrored ? 2 : 1)));
}

FaceModel& Scene::faces() {
  static const brep::Body nothing;
  if (faces_) return *faces_;
  return body != nullptr ? faces_.emplace(*body, turning) : faces_.emplace(nothing, turning::Model{});
}

std::span<const std::size_t> Scene::features_on(brep::FaceId face) const {
  for (; features_indexed_ < features.size(); ++features_indexed_) {
    for (const brep::FaceId own : features[features_indexed_].faces) {
      if (index(own) >= features_on_.size()) features_on_.resize(2 * index(own) + 1);
      features_on_[index(own)].push_back(features_indexed_);
    }
  }
  return index(face) < features_on_.size() ? features_on_[index(face)] : std::span<const std::size_t>();
}

dsl::Value Scene::parameter(std::size_t feature, std::uint32_t number) const {
  dsl::Value value = features[feature].parameter(number);
  const std::span<const Match> said = annotations_of(feature);
  for (auto each = said.rbegin(); each != said.rend() && !value.known(); ++each)
    value = each->parameter(number);
  return value;
}

void Scene::forget_mirrored_outlines() {
  for (std::size_t shape = 0; shape < shape_count(); ++shape) outlines_[2 * shape + 1].reset();
}

void Scene::forget_numbers() {
  features_on_.clear();
  features_indexed_ = 0;
  surveys.cavities.clear();
  surveys.figures = {};
  surveys.features_arranged = 0;
}

graph::Blank Scene::blank() const {
  if (faces_) return faces_->blank;
  const Outline& outside = outline(0, false);
  const Stretch whole = outside.run(0, outside.segments.size());
  brep::Frame frame = turning.frame.value_or(brep::Frame{});
  frame.origin = frame.to_world({0, 0, whole.z.middle()});
  return {true, frame, {whole.x.high, whole.x.high, whole.z.size() / 2}};
}

bool Scene::is_stock(brep::FaceId face) const {
  return faces_ && faces_->is_stock(faces_->graph.node_of(face));
}

}  // namespace swarf::infer
