// The types of the objects that the engine offers to rules, and their values. facts/kinds.cpp declares them.
#pragma once

#include "brep/vector.hpp"
#include "dsl/rule_book.hpp"

namespace swarf::infer {

namespace types {
using namespace dsl::types;
inline constexpr dsl::Type segment = dsl::Type::of_object(0), face = dsl::Type::of_object(1),
                           feature = dsl::Type::of_object(2);
inline constexpr dsl::Type faces = face.list(), features = feature.list();
}  // namespace types

inline dsl::Value value_of(brep::Vec3 vector) {
  return dsl::Value::of(dsl::Triple{vector.x, vector.y, vector.z});
}

inline brep::Vec3 vector_of(const dsl::Value& value) {
  const auto [x, y, z] = value.vector();
  return {x, y, z};
}

/// A run of segments. `outline` is 0 for the one that is being matched; `Scene::whole_profile` gives others.
inline dsl::Value run_of(std::size_t first, std::size_t count, std::uint32_t outline = 0) {
  return dsl::Value::of(dsl::Reference{first, static_cast<std::uint32_t>(count), outline});
}

/// How many segments a run has.
inline std::size_t count_of(const dsl::Value& run) { return run.reference().count; }

}  // namespace swarf::infer
