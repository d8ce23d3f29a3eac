// Explains graph and composite rules: searches again under a recorder, and says why a match lost.
//
// The scene must have been recognised.
#pragma once

#include "authoring/explain/profiles.hpp"

namespace swarf::explanation {

/// A match's verdict without its conditions, which only a recorder sees.
Verdict outline_of(infer::Scene& scene, const infer::Match& match);

/// The faces and conditions of a feature of any kind, and which of its faces were rejoined or are virtual.
Verdict replay(const infer::Knowledge& knowledge, infer::Scene& scene, const infer::Match& match);

/// The rule's best match with this face, and why it lost; or else its furthest attempt on the face.
Trial try_on_face(const infer::Knowledge& knowledge, infer::Scene& scene, const dsl::Rule& rule,
                  brep::FaceId face);

/// One step for each set of faces that the rule matches, or else one for its furthest attempt.
std::vector<TraceStep> trace_search(const infer::Knowledge& knowledge, infer::Scene& scene,
                                    const dsl::Rule& rule);

}  // namespace swarf::explanation
