// Facts about the cavity that a feature lies in, read from its mouth whichever way it faces.
#include <numeric>

#include "brep/tolerance.hpp"
#include "facts/subjects.hpp"

namespace swarf::infer {
namespace {

using brep::Vec3;
using dsl::Value;
using turning::ShapeKind;

/// Where nothing on the part tells a cavity's ends apart, its mouth is the end that lies this way, so that
/// cavities side by side agree.
constexpr Vec3 upwards{0.1, 0.2, 1};

Vec3 middle_of(Scene& scene) {
  std::optional<Vec3>& middle = scene.surveys.middle;
  if (middle) return *middle;
  const auto& points = scene.body->vertices;
  return middle.emplace(std::accumulate(points.begin(), points.end(), Vec3{}) /
                        static_cast<double>(points.size()));
}

/// The mouth is the wider end. Of two alike it is the front along a turning axis, and else the outer one.
bool has_mouth_at_back(Scene& scene, std::size_t number) {
  const turning::Shape& shape = scene.shape(number);
  const turning::Point front = shape.profile.front().start;
  const turning::Point back = shape.profile.back().end;
  if (std::abs(front.x - back.x) > scene.tolerance) return back.x > front.x;
  if (number < scene.turning.shapes.size()) return false;
  const double outwards =
      (front.z + back.z) / 2 - dot(middle_of(scene) - shape.axis.origin, shape.axis.direction);
  return (std::abs(outwards) > tolerance::coaxial * scene.tolerance ? outwards
                                                                    : dot(shape.axis.direction, upwards)) < 0;
}

Surveys::Cavity& survey_of(Scene& scene, std::size_t shape) {
  scene.surveys.cavities.resize(scene.shape_count());
  return scene.surveys.cavities[shape];
}

bool opens_at_back(Scene& scene, std::size_t shape) {
  std::optional<bool>& known = survey_of(scene, shape).opens_at_back;
  return known ? *known : known.emplace(has_mouth_at_back(scene, shape));
}

/// The feature that a profile rule found on a segment.
std::optional<std::size_t> feature_on(const Scene& scene, const turning::Segment& segment) {
  if (segment.faces.empty()) return std::nullopt;
  for (const std::size_t feature : scene.features_on(segment.faces.front())) {
    if (scene.features[feature].bundle) return feature;
  }
  return std::nullopt;
}

/// From the mouth; empty unless every face has a feature.
Value features_in(Scene& scene, std::size_t shape) {
  Value& known = survey_of(scene, shape).features;
  if (!known.list().empty()) return known;
  std::vector<Value> found;
  for (const turning::Segment& segment : scene.shape(shape).profile) {
    const auto feature = feature_on(scene, segment);
    if (!feature && !segment.faces.empty()) return {};
    if (feature && (found.empty() || found.back().index() != *feature))
      found.push_back(Value::whole(*feature));
  }
  if (found.size() > 1 && opens_at_back(scene, shape)) std::ranges::reverse(found);
  return known = scene.kept.list(found);
}

bool is_open_cavity(const turning::Shape& shape) {
  return shape.kind != ShapeKind::external && shape.kind != ShapeKind::closed_void;
}

Value mouths(Context& c, const Value* /*none*/) {
  std::vector<std::size_t> firsts;
  for (std::size_t shape = 0; shape < c.scene.shape_count(); ++shape) {
    if (!is_open_cavity(c.scene.shape(shape))) continue;
    if (const auto features = features_in(c.scene, shape).list(); !features.empty())
      firsts.push_back(features.front().index());
  }
  return list_of(c, firsts);
}

/// A fact about the cavity of a feature, or of its first member; missing for a feature in none.
template <class Read>
Measure of_cavity(Read /*stateless*/) {
  return [](Context& c, const Value* a) {
    const Match* match = &c.scene.features[a->index()];
    while (!match->members.empty()) match = &c.scene.features[match->members.front()];
    const auto& bundle = match->bundle;
    return bundle && is_open_cavity(c.scene.shape(bundle->shape)) ? Read{}(c, bundle->shape)
                                                                  : Value::missing();
  };
}

}  // namespace

void add_cavity_facts(FactTable& table) {
  table.begin("Cavities", "The cavity that a feature lies in, read from its mouth whichever way it faces.");
  using Shape = std::size_t;
  const std::vector one = {types::feature};
  table.add("mouths", {}, types::features,
            "The first feature of each open cavity that profile rules have wholly named.", mouths);
  table.add("cavity", one, types::features, "The features of its cavity, in order from the mouth.",
            of_cavity([](Context& c, Shape shape) { return features_in(c.scene, shape); }));
  table.add("section", one, types::segment,
            "The whole profile of its cavity as one run, with the mouth as its front.",
            of_cavity([](Context& c, Shape shape) {
              return c.scene.whole_profile(shape, opens_at_back(c.scene, shape));
            }));
  table.add("mouth", one, types::point, "The centre of its cavity's mouth.",
            of_cavity([](Context& c, Shape number) {
              const turning::Shape& shape = c.scene.shape(number);
              const double z =
                  opens_at_back(c.scene, number) ? shape.profile.back().end.z : shape.profile.front().start.z;
              return value_of(shape.axis.origin + shape.axis.direction * z);
            }));
  table.add("inward", one, types::direction, "Along its cavity's axis, from the mouth into the part.",
            of_cavity([](Context& c, Shape shape) {
              return value_of(c.scene.shape(shape).axis.direction * (opens_at_back(c.scene, shape) ? 1 : -1));
            }));
  table.add("on_axis", one, types::truth, "Its cavity lies on the part's turning axis.",
            of_cavity([](Context& c, Shape shape) { return Value::truth(c.scene.on_axis(shape)); }));
}

}  // namespace swarf::infer
