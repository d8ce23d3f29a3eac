#include "authoring/explain/naming.hpp"

#include <fmt/core.h>

#include "dsl/tokens.hpp"
#include "facts/built_in.hpp"
#include "machine/values.hpp"
#include "output/report/cells.hpp"
#include "swarf/text.hpp"

namespace swarf::explanation {

using dsl::Kind;
using dsl::Value;

std::vector<FaceNumber> faces_in(const Value& value, dsl::Type type, infer::Scene& scene,
                                 const infer::Outline* outline) {
  std::vector<FaceNumber> numbers;
  if (!value.known() || scene.body == nullptr) return numbers;
  std::vector<brep::FaceId> faces;
  if (const graph::Cut* cut = type == infer::types::faces ? scene.faces().cut_of(value) : nullptr) {
    for (const graph::Piece& piece : cut->pieces) {
      if (!piece.base) faces.push_back(piece.face);
    }
  } else {
    infer::Context context{scene, {}, outline};
    infer::built_in_facts().add_faces(context, value, type, faces);
  }
  numbers.reserve(faces.size());
  for (const brep::FaceId face : faces) numbers.push_back((*scene.body)[face].entity);
  return numbers;
}

std::string types_in(const Value& value, dsl::Type type, infer::Scene& scene, const infer::Outline* outline) {
  std::string text;
  if (value.known() && type.depth > 0) {
    for (const Value& item : value.list())
      (text += text.empty() ? "" : ", ") += types_in(item, type.item(), scene, outline);
  } else if (value.known() && type.kind == Kind::object) {
    infer::Context context{scene, {}, outline};
    text = infer::built_in_facts().access[type.object].type_text(context, value);
  }
  return text.empty() ? "none" : text;
}

std::string value_text(const Value& value, dsl::Type type, infer::Scene& scene,
                       const infer::Outline* outline) {
  if (!value.known()) return "missing";
  if (type.depth > 0) {
    std::vector<std::string> items;
    for (const Value& item : value.list()) items.push_back(value_text(item, type.item(), scene, outline));
    return '[' + joined(items, ", ") + ']';
  }
  if (type.kind == Kind::row) return "a table row";
  if (type.kind == Kind::object) {
    return fmt::format("{} ({})", faces_text(faces_in(value, type, scene, outline)),
                       types_in(value, type, scene, outline));
  }
  const std::string text = infer::to_text(value, type), unit = unit_of(type);
  if (type.kind == Kind::text) return '"' + text + '"';
  return unit.empty() ? text : text + ' ' + unit;
}

std::string faces_text(const std::vector<FaceNumber>& faces) {
  return faces.empty() ? "no face" : (faces.size() == 1 ? "face " : "faces ") + report::face_list(faces);
}

std::string on_one_line(std::string_view text) {
  std::string joined;
  for (const dsl::TokenLine& line : dsl::tokenize(text)) {
    for (const dsl::Token& token : line.tokens) {
      if (!joined.empty() && (token.spaced || &token == line.tokens.data())) joined += ' ';
      joined += token.text;
    }
  }
  return joined;
}

}  // namespace swarf::explanation
