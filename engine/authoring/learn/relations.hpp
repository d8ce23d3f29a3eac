// What holds between the points of a bundle at any size: section 4.2.2 of Al-wswasi and Ivanov (2019), with
// the kind of each corner added.
#pragma once

#include "authoring/learn/specimen.hpp"

namespace swarf::learn {

struct Relation {
  enum class Kind : std::uint8_t {
    advance,  ///< Whether the face ends behind its start.
    rise,     ///< Whether it ends above its start.
    corner,   ///< Whether it meets the next face in an inside corner.
    other,    ///< Neither implies another relation nor follows from one.
  };

  Kind kind = Kind::other;
  std::size_t face = 0;  ///< Counted from 0.
  int sign = 0;          ///< 1 for yes, -1 for the opposite, and 0 for level or tangent.
  std::string text;      ///< As a condition on faces named `F1`, `F2` and so on.

  friend bool operator==(const Relation&, const Relation&) = default;
};

/// All that clearly hold, but for those that a face's type states.
std::vector<Relation> relations_of(const Specimen& specimen);

/// Every relation that can imply another, on so many faces.
std::vector<Relation> vocabulary(std::size_t faces);

/// Whether all faces of the specimen's types that meet the `given` relations meet `relation` too.
bool follows(const Relation& relation, const std::vector<Relation>& given, const Specimen& specimen);

/// The relations without those that follow from the rest.
std::vector<Relation> essential(std::vector<Relation> relations, const Specimen& specimen);

/// The specimen's face has this surface, in either form.
bool has_surface(const Specimen& specimen, std::size_t face, dsl::Surface surface);

bool is_arc(const Specimen& specimen, std::size_t face);

}  // namespace swarf::learn
