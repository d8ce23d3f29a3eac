// Facts about numbers, points and directions.
#include <cmath>

#include "brep/tolerance.hpp"
#include "facts/subjects.hpp"

namespace swarf::infer {

namespace {

/// How many steps there are in a value. A count that misses a whole number by a rounding error is that
/// number.
double steps_in(double value, double step) {
  const double steps = value / std::abs(step);
  return std::abs(steps - std::round(steps)) <= tolerance::ratio ? std::round(steps) : steps;
}

/// Where a function has no result, its value is missing.
dsl::Value if_finite(double value) {
  return std::isfinite(value) ? dsl::Value{value} : dsl::Value::missing();
}

void add_steps(FactTable& table) {
  using dsl::Value;
  table.add("floor", {types::number}, types::number, "The whole number at or below it.",
            [](Context&, const Value* a) { return Value{std::floor(steps_in(a->x, 1))}; });
  table.add("ceil", {types::number}, types::number, "The whole number at or above it.",
            [](Context&, const Value* a) { return Value{std::ceil(steps_in(a->x, 1))}; });
  for (const dsl::Type type :
       {types::number, types::length, types::angle, dsl::types::time, dsl::types::mass}) {
    table.add("floor", {type, type}, type, "The multiple of the second at or below the first.",
              [](Context&, const Value* a) {
                return if_finite(std::floor(steps_in(a[0].x, a[1].x)) * std::abs(a[1].x));
              });
    table.add("ceil", {type, type}, type, "The multiple of the second at or above the first.",
              [](Context&, const Value* a) {
                return if_finite(std::ceil(steps_in(a[0].x, a[1].x)) * std::abs(a[1].x));
              });
    table.add("mod", {type, type}, type, "What the first has over its `floor` by the second.",
              [](Context&, const Value* a) {
                const double steps = steps_in(a[0].x, a[1].x);
                return if_finite((steps - std::floor(steps)) * std::abs(a[1].x));
              });
  }
}

}  // namespace

void add_mathematics(FactTable& table) {
  table.begin("Mathematics",
              "The functions that work in any unit, such as `min` and `abs`, belong to the language.");
  using dsl::Value;
  table.add("sin", {types::angle}, types::number, "The sine.",
            [](Context&, const Value* a) { return Value{std::sin(a->x)}; });
  table.add("cos", {types::angle}, types::number, "The cosine.",
            [](Context&, const Value* a) { return Value{std::cos(a->x)}; });
  table.add("tan", {types::angle}, types::number, "The tangent.",
            [](Context&, const Value* a) { return Value{std::tan(a->x)}; });
  table.add("atan", {types::number}, types::angle, "The angle with that tangent.",
            [](Context&, const Value* a) { return Value{std::atan(a->x)}; });
  table.add("asin", {types::number}, types::angle, "The angle with that sine.",
            [](Context&, const Value* a) { return if_finite(std::asin(steps_in(a->x, 1))); });
  table.add("acos", {types::number}, types::angle, "The angle with that cosine.",
            [](Context&, const Value* a) { return if_finite(std::acos(steps_in(a->x, 1))); });
  for (const dsl::Type type : {types::number, types::length}) {
    table.add("atan2", {type, type}, types::angle, "The angle of a rise and a run, from -180 to 180 degrees.",
              [](Context&, const Value* a) { return Value{std::atan2(a[0].x, a[1].x)}; });
  }
  table.add("pow", {types::number, types::number}, types::number, "The first to the power of the second.",
            [](Context&, const Value* a) { return if_finite(std::pow(a[0].x, a[1].x)); });
  table.add("exp", {types::number}, types::number, "e to that power.",
            [](Context&, const Value* a) { return if_finite(std::exp(a->x)); });
  table.add("log", {types::number}, types::number, "The natural logarithm.",
            [](Context&, const Value* a) { return if_finite(std::log(a->x)); });
  add_steps(table);
  table.add("pi", {}, types::number, "3.14159...", [](Context&, const Value*) { return Value{brep::pi}; });
  table.add("tolerance", {}, types::length, "The part's tolerance: lengths that differ by less are equal.",
            [](Context& c, const Value*) { return Value{c.scene.tolerance}; });
}

void add_vector_facts(FactTable& table) {
  table.begin("Points and directions", "They are in the body's own coordinates.");
  using dsl::Value;
  const std::vector two = {types::direction, types::direction};
  const Measure product = [](Context&, const Value* a) {
    return Value{dot(vector_of(a[0]), vector_of(a[1]))};
  };
  table.add("dot", two, types::number, "The cosine of the angle between two directions.", product);
  table.add("dot", {types::point, types::direction}, types::length,
            "How far along the direction the point lies.", product);
  table.add("cross", two, types::direction, "The direction square to both.", [](Context&, const Value* a) {
    const brep::Vec3 normal = cross(vector_of(a[0]), vector_of(a[1]));
    return length(normal) > tolerance::angle ? value_of(unit(normal)) : Value::missing();
  });
  table.add("angle", two, types::angle, "The angle between two directions.",
            [](Context&, const Value* a) { return Value{angle_between(vector_of(a[0]), vector_of(a[1]))}; });
  table.add("parallel", two, types::truth, "They lie along one line, either way round.",
            [](Context&, const Value* a) {
              return Value::truth(graph::parallel(unit(vector_of(a[0])), unit(vector_of(a[1]))));
            });
  table.add("square", two, types::truth, "They are at a right angle.", [](Context&, const Value* a) {
    return Value::truth(graph::square(unit(vector_of(a[0])), unit(vector_of(a[1]))));
  });
  table.add("distance", {types::point, types::point}, types::length, "Between two points.",
            [](Context&, const Value* a) { return Value{distance(vector_of(a[0]), vector_of(a[1]))}; });
  table.add("towards", {types::point, types::point}, types::direction, "From the first point to the second.",
            [](Context& c, const Value* a) {
              const brep::Vec3 step = vector_of(a[1]) - vector_of(a[0]);
              return length(step) > c.scene.tolerance ? value_of(unit(step)) : Value::missing();
            });
}

}  // namespace swarf::infer
