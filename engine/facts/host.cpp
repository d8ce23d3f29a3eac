#include "facts/host.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <cmath>

#include "machine/values.hpp"
#include "swarf/error.hpp"
#include "swarf/predicate.hpp"
#include "swarf/text.hpp"

namespace swarf::infer {
namespace {

using dsl::Kind;

[[noreturn]] void refuse(const Predicate& predicate, std::string_view cause) {
  throw Error(fmt::format("the host's predicate `{}` {}", predicate.name, cause));
}

bool is_word(std::string_view name) {
  const auto fits = [](unsigned char c) { return c < 0x80 && (std::isalnum(c) != 0 || c == '_'); };
  return !name.empty() && std::isdigit(static_cast<unsigned char>(name[0])) == 0 &&
         std::ranges::all_of(name, fits);
}

dsl::Type type_for(const Predicate& predicate, const std::string& word) {
  if (const auto type = built_in_facts().type_named(word)) return *type;
  const std::vector<std::string_view> words = built_in_facts().type_words();
  refuse(predicate, fmt::format("names the unknown type `{}`; the types are {}", word,
                                joined(std::vector<std::string>(words.begin(), words.end()), ", ")));
}

swarf::Value to_host(Context& context, const dsl::Value& value, dsl::Type type) {
  if (type.kind == Kind::object) {
    std::vector<brep::FaceId> faces;
    built_in_facts().add_faces(context, value, type, faces);
    std::vector<FaceNumber> numbers;
    numbers.reserve(faces.size());
    for (const brep::FaceId face : faces) numbers.push_back((*context.scene.body)[face].entity);
    return numbers;
  }
  switch (type.kind) {
    case Kind::truth: return value.holds();
    case Kind::text: return value.text();
    case Kind::vector: return Vector{value.x, value.vector().y, value.vector().z};
    default: return value.x * report_scale(type);
  }
}

dsl::Value from_host(const Predicate& predicate, swarf::Value answer, dsl::Type type, Scene& scene) {
  if (std::holds_alternative<std::monostate>(answer))
    return type.kind == Kind::truth ? dsl::Value::truth(false) : dsl::Value::missing();
  if (const auto* truth = std::get_if<bool>(&answer); truth != nullptr && type.kind == Kind::truth)
    return dsl::Value::truth(*truth);
  if (const auto* number = std::get_if<double>(&answer); number != nullptr && type.kind == Kind::number)
    return std::isfinite(*number) ? dsl::Value{*number / report_scale(type)} : dsl::Value::missing();
  if (const auto* vector = std::get_if<Vector>(&answer); vector != nullptr && type.kind == Kind::vector)
    return value_of({vector->x, vector->y, vector->z});
  if (auto* text = std::get_if<std::string>(&answer); text != nullptr && type.kind == Kind::text)
    return dsl::Value::of(scene.texts.emplace_back(std::move(*text)));
  refuse(predicate, "gave something other than " + built_in_facts().describe(type));
}

dsl::Value ask(const Predicate& predicate, const dsl::Signature& signature, Context& context,
               const dsl::Value* arguments) {
  Call call{context.scene.watch.name};
  if (context.scene.body != nullptr) call.body = context.scene.body->name;
  for (const dsl::Type type : signature.arguments)
    call.arguments.push_back(to_host(context, *arguments++, type));
  return from_host(predicate, predicate.function(call), signature.result, context.scene);
}

void declare(FactTable& table, const Predicate& predicate) {
  if (!is_word(predicate.name)) refuse(predicate, "needs a name of letters, digits and underscores");
  if (!predicate.function) refuse(predicate, "has no function");
  if (std::ranges::any_of(table.signatures, [&](const dsl::Signature& fact) {
        return fact.name == predicate.name && !fact.yields;
      }))
    refuse(predicate, "has the name of another fact");
  const dsl::Type result = type_for(predicate, predicate.result);
  if (result.kind == Kind::object) refuse(predicate, "cannot give faces, segments or features");
  std::vector<dsl::Type> arguments;
  for (const std::string& word : predicate.arguments) arguments.push_back(type_for(predicate, word));
  table.signatures.push_back({predicate.name, std::move(arguments), result, predicate.description});
  table.hosted.emplace_back(
      [predicate, signature = table.signatures.back()](Context& context, const dsl::Value* values) {
        return ask(predicate, signature, context, values);
      });
}

}  // namespace

std::shared_ptr<const FactTable> facts_with(std::span<const Predicate> predicates) {
  if (predicates.empty()) return {std::shared_ptr<void>(), &built_in_facts()};
  auto table = std::make_shared<FactTable>(built_in_facts());
  for (const Predicate& predicate : predicates) declare(*table, predicate);
  return table;
}

}  // namespace swarf::infer
