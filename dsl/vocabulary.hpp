// What a host offers to rules: the kinds of object that they can bind, and the facts that they can ask for.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "dsl/types.hpp"

namespace swarf::dsl {

struct ObjectKind {
  /// What the words after a line's name, or after `is`, choose among.
  enum class Typing : std::uint8_t {
    surfaces,  ///< The face types of face_types.hpp, as a mask.
    rules,     ///< The types and families of the rules that find such objects, as a selector.
    words,     ///< The kind's own `words`, as a mask with a bit for each.
  };

  std::string_view name;
  std::string_view plural;  ///< The type of a list of them; empty if that has no word.
  std::string_view on;      ///< What follows `on` in a rule that searches among them.
  std::string_view description;
  Typing typing = Typing::words;
  std::vector<std::string_view> words;  ///< At most 64.
  bool runs = false;    ///< They lie in rows, along which rules slide. A value is a run of them.
  bool chains = false;  ///< A line may ask for a chain of them.
};

/// A fact that the host measures. Rules call it as `name(a, b)`, or as `a.name` if it takes one value.
struct Signature {
  std::string name;
  std::vector<Type> arguments;
  Type result;
  std::string description;
  /// For a symmetric relation: the fact that lists everything that one side may be related to.
  std::string finder;
  /// Outside the standard packs it gives way to any definition, or host's predicate, of its name.
  bool yields = false;
};

struct Vocabulary {
  std::vector<ObjectKind> kinds;
  std::vector<Signature> signatures;

  /// Null unless the type is an object or a list of them.
  [[nodiscard]] const ObjectKind* kind_of(Type type) const {
    return type.kind == Kind::object ? &kinds[type.object] : nullptr;
  }
  /// The kind that rules slide along, the one that rules find, and the one that `on word` searches. Each is
  /// the invalid type where there is none.
  [[nodiscard]] Type in_runs() const;
  [[nodiscard]] Type found_by_rules() const;
  [[nodiscard]] Type searched_on(std::string_view word) const;

  /// The type that a word such as `length` or `faces` stands for.
  [[nodiscard]] std::optional<Type> type_named(std::string_view word) const;
  [[nodiscard]] std::vector<std::string_view> type_words() const;
  /// "length", "faces", "list of angle".
  [[nodiscard]] std::string name_of(Type type) const;
  /// "a length", "an angle", "a list of faces".
  [[nodiscard]] std::string describe(Type type) const;
};

}  // namespace swarf::dsl
