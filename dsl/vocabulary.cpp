#include "dsl/vocabulary.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace swarf::dsl {
namespace {

struct NamedType {
  std::string_view word;
  Type type;
};

std::vector<NamedType> named_types(const Vocabulary& vocabulary) {
  std::vector<NamedType> all = {
      {"condition", types::truth}, {"number", types::number}, {"length", types::length},
      {"area", types::area},       {"volume", types::volume}, {"angle", types::angle},
      {"text", types::text},       {"point", types::point},   {"direction", types::direction},
      {"time", types::time},       {"mass", types::mass},     {"speed", types::speed},
      {"rate", types::rate},       {"flow", types::flow},     {"density", types::density}};
  std::uint8_t number = 0;
  for (const ObjectKind& kind : vocabulary.kinds) {
    const Type type = Type::of_object(number++);
    all.push_back({kind.name, type});
    if (!kind.plural.empty()) all.push_back({kind.plural, type.list()});
  }
  return all;
}

template <class Test>
Type first_kind(const std::vector<ObjectKind>& kinds, Test test) {
  const auto found = std::ranges::find_if(kinds, test);
  return found == kinds.end() ? Type{} : Type::of_object(static_cast<std::uint8_t>(found - kinds.begin()));
}

}  // namespace

Type Vocabulary::in_runs() const { return first_kind(kinds, &ObjectKind::runs); }

Type Vocabulary::found_by_rules() const {
  return first_kind(kinds, [](const ObjectKind& kind) { return kind.typing == ObjectKind::Typing::rules; });
}

Type Vocabulary::searched_on(std::string_view word) const {
  return first_kind(kinds, [word](const ObjectKind& kind) { return kind.on == word; });
}

std::optional<Type> Vocabulary::type_named(std::string_view word) const {
  const std::vector<NamedType> all = named_types(*this);
  const auto found = std::ranges::find(all, word, &NamedType::word);
  return found == all.end() ? std::nullopt : std::optional(found->type);
}

std::vector<std::string_view> Vocabulary::type_words() const {
  std::vector<std::string_view> words;
  for (const NamedType& each : named_types(*this)) words.push_back(each.word);
  return words;
}

std::string Vocabulary::name_of(Type type) const {
  const std::vector<NamedType> all = named_types(*this);
  const auto found = std::ranges::find(all, type, &NamedType::type);
  if (found != all.end()) return std::string(found->word);
  if (type.depth > 0) return "list of " + name_of(type.item());
  if (type.kind == Kind::row) return "table row";
  if (type.time != 0 || type.mass != 0) return "quantity in " + unit_of(type);
  return fmt::format("quantity in mm^{} deg^{}", type.length, type.angle);
}

std::string Vocabulary::describe(Type type) const {
  const std::string name = name_of(type);
  if (const ObjectKind* kind = kind_of(type); kind != nullptr && name == kind->plural)
    return "a list of " + name;
  return (std::string_view("aeiou").find(name.front()) != std::string_view::npos ? "an " : "a ") + name;
}

}  // namespace swarf::dsl
