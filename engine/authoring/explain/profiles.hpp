// Explains profile rules: tries one on every bundle around a segment, and says why a match lost.
#pragma once

#include "authoring/explain/recorder.hpp"
#include "match/knowledge.hpp"

namespace swarf::explanation {

/// A profile rule's attempt on one bundle.
struct Trial {
  infer::Bundle bundle;
  Progress progress;
  bool fits = false;    ///< All its face types fit.
  bool covers = false;  ///< It got as far as the segment in question.

  /// The greater is the nearer to a match.
  [[nodiscard]] auto nearness() const {
    return std::tuple(progress.verdict.matched, fits, covers, progress.passed);
  }
};

/// The one segment that holds a face; none if the face is on no profile.
std::optional<infer::Bundle> segment_of(const infer::Scene& scene, brep::FaceId face);

Trial try_bundle(const infer::Knowledge& knowledge, infer::Scene& scene, const dsl::Rule& rule,
                 const infer::Bundle& bundle, bool mirrored);

/// The attempt that came nearest to a match on any bundle that holds `segment`. If it is a match, its
/// verdict says why another rule has the faces.
Trial try_around(const infer::Knowledge& knowledge, infer::Scene& scene, const dsl::Rule& rule,
                 const infer::Bundle& segment);

}  // namespace swarf::explanation
