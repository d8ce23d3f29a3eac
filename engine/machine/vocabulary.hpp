// How kinds of object and facts are declared, and what a fact can look at.
#pragma once

#include <functional>
#include <memory>
#include <span>
#include <vector>

#include "machine/scene.hpp"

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

/// What a line or an `is` admits: a mask, or for objects that rules find, a selector.
struct TypeTest {
  dsl::FaceMask mask = 0;
  const dsl::Selector* selector = nullptr;
};

/// How the machine gets at the objects of one kind. Only `has_type` may be given a missing one.
struct ObjectAccess {
  bool (*has_type)(Context& context, const dsl::Value& object, const TypeTest& test) = nullptr;
  /// The list of them all, from which those that fail the test may be left out.
  dsl::Value (*all)(Context& context, const TypeTest& test) = nullptr;
  /// Whether a rule may claim it; null if any may be claimed.
  bool (*is_free)(Context& context, const dsl::Value& object) = nullptr;
  /// Appends the faces that it stands for; null if it has none.
  void (*add_faces)(Context& context, const dsl::Value& object, std::vector<brep::FaceId>& faces) = nullptr;
  /// Its type as a rule would write it, for explanations.
  std::string (*type_text)(Context& context, const dsl::Value& object) = nullptr;
};

/// A vocabulary, with the code behind each of its kinds and facts.
struct FactTable : dsl::Vocabulary {
  /// Facts that follow one another and share a heading in the reference.
  struct Subject {
    std::string_view heading, note;
    std::size_t first = 0;
  };

  std::vector<ObjectAccess> access;
  std::vector<Measure> measures;
  /// For the signatures that follow the measured ones.
  std::vector<std::function<dsl::Value(Context&, const dsl::Value*)>> hosted;
  std::vector<Subject> subjects;
  /// The facts that read only the profile and change nothing, so that a sieve may ask for them.
  std::vector<std::size_t> plain;

  // The facts that a routine can answer without a call.
  std::vector<Column> columns;  ///< What the first facts read.
  std::size_t bundle = 0;

  dsl::Type declare(dsl::ObjectKind kind, ObjectAccess objects) {
    kinds.push_back(std::move(kind));
    access.push_back(objects);
    return dsl::Type::of_object(static_cast<std::uint8_t>(kinds.size() - 1));
  }

  void begin(std::string_view heading, std::string_view note) {
    subjects.push_back({heading, note, signatures.size()});
  }

  /// Not inline, since it is called hundreds of times.
  void add(std::string_view name, const std::vector<dsl::Type>& arguments, dsl::Type result,
           std::string_view description, Measure measure, std::string_view finder = {});

  /// Appends the faces of an object or of a list of them.
  void add_faces(Context& context, const dsl::Value& value, dsl::Type type,
                 std::vector<brep::FaceId>& faces) const;
};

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
