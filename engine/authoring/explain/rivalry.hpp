// Says how the matches of graph and composite rules fared against each other, in the order that
// match/cover.hpp lays down. The scene must have been recognised.
#pragma once

#include "machine/scene.hpp"
#include "swarf/explain.hpp"

namespace swarf::explanation {

/// The faces that a match's lines ask for, sorted.
std::vector<FaceNumber> claimed_faces(infer::Scene& scene, const infer::Match& match);

std::int64_t virtual_count(infer::Scene& scene, const infer::Match& match);

/// A sentence for each face of the match that was rejoined from pieces, is shared, or is virtual.
std::vector<std::string> repairs_of(infer::Scene& scene, const infer::Match& match);

/// To whom the match lost its faces, and why; empty if it is one of the scene's features.
std::string why_lost(infer::Scene& scene, const infer::Match& match);

/// If the face is among features that cut into each other: their reading, and why it beat the next best.
std::optional<Choice> choice_at(const infer::Scene& scene, brep::FaceId face);

}  // namespace swarf::explanation
