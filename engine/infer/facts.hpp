// The facts that C++ measures for rules. Each is general: none knows a feature by name.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "infer/scene.hpp"

namespace swarf {
struct Predicate;
}

namespace swarf::infer {

/// What a fact can look at.
struct Context {
  Scene& scene;
  Arena lists;
  /// For a profile rule: the shape, and where the bundle lies in it as the rule reads it.
  const Outline* outline = nullptr;
  Bundle bundle;
};

/// No argument is missing: the machine answers for those itself.
using Measure = dsl::Value (*)(Context& context, const dsl::Value* arguments);

struct FactTable {
  std::vector<dsl::Signature> signatures;
  std::vector<Measure> measures;
  std::vector<std::shared_ptr<const Predicate>>
      hosted;  ///< For the signatures that follow the measured ones.
  // The facts that a routine can answer without a call.
  std::vector<Column> columns;  ///< What the first facts read.
  std::size_t bundle = 0;

  void add(std::string name, std::vector<dsl::Type> arguments, dsl::Type result, std::string description,
           Measure measure, std::string finder = {}) {
    signatures.push_back(
        {std::move(name), std::move(arguments), result, std::move(description), std::move(finder)});
    measures.push_back(measure);
  }
};

const FactTable& built_in_facts();

void add_profile_facts(FactTable& table);
void add_topology_facts(FactTable& table);
void add_face_facts(FactTable& table);
void add_chain_facts(FactTable& table);
void add_wall_facts(FactTable& table);
void add_cut_facts(FactTable& table);
void add_feature_facts(FactTable& table);
void add_cavity_facts(FactTable& table);
void add_pattern_facts(FactTable& table);
void add_repeat_facts(FactTable& table);
void add_mathematics(FactTable& table);

inline dsl::Value value_of(brep::Vec3 vector) { return {vector.x, vector.y, vector.z}; }
inline brep::Vec3 vector_of(const dsl::Value& value) { return {value.x, value.y, value.z}; }

/// The list of the nodes of these faces, each once; empty for a drawn profile.
dsl::Value nodes_of(Context& context, std::span<const brep::FaceId> faces);

/// Nodes, or the numbers of features, as a list.
template <class Range>
dsl::Value list_of(Context& context, const Range& numbers) {
  const auto items = context.lists.allocate(numbers.size());
  std::ranges::transform(numbers, items.begin(),
                         [](auto number) { return dsl::Value::whole(static_cast<std::size_t>(number)); });
  return dsl::Value::of(items);
}

}  // namespace swarf::infer
