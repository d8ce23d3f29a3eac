// Finding faces in a report, and putting them in words and pictures.
#pragma once

#include <optional>
#include <string>

#include "repl/shell/session.hpp"

namespace swarf::repl {

/// Throws `Error` if the part has no such face.
const Body& body_of(const Report& report, FaceNumber face);

/// The faces of the smallest feature or the undefined run that holds a face; or else that face alone.
Faces group_of(const Report& report, FaceNumber face);

/// Where a rule holds on the loaded part. What a check or the like says is given in the form of a feature.
std::vector<Feature> matches_of(const Session& session, const std::string& type);

/// The stretch of a profile from the first of these faces to the last; none if they lie on no profile.
std::optional<Run> run_of(const Body& body, const Faces& faces);

/// "face 47" or "faces 47, 52".
std::string face_words(const Faces& faces);

/// One line: its name, faces and sizes.
std::string describe(const Feature& feature);

/// A table of the faces; on a profile with their points, their names in a rule, and their guides.
std::string describe(const Body& body, const Faces& faces);

void print_drawing(const Body& body, const std::optional<Run>& marked);

}  // namespace swarf::repl
