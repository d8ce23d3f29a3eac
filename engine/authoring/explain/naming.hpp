// The machine's values, and rule text, in the words that a user knows them by.
//
// `outline` is the profile that segments are counted on; it may be null where there are none.
#pragma once

#include <string>
#include <vector>

#include "machine/scene.hpp"
#include "swarf/report.hpp"

namespace swarf::explanation {

/// The faces of a segment, face or feature, or of a list of them.
std::vector<FaceNumber> faces_in(const dsl::Value& value, dsl::Type type, infer::Scene& scene,
                                 const infer::Outline* outline);

/// Their face types or feature types, such as "plane left, cylinder".
std::string types_in(const dsl::Value& value, dsl::Type type, infer::Scene& scene,
                     const infer::Outline* outline);

/// "2.5 mm", "true", "face 47 (cylinder)".
std::string value_text(const dsl::Value& value, dsl::Type type, infer::Scene& scene,
                       const infer::Outline* outline);

/// "face 47" or "faces 47 23".
std::string faces_text(const std::vector<FaceNumber>& faces);

/// Rule text without its comments, line breaks and padding.
std::string on_one_line(std::string_view text);

/// A bundle as the machine holds it, counted from the front.
inline dsl::Value value_of(const infer::Bundle& bundle) { return infer::run_of(bundle.first, bundle.count); }

}  // namespace swarf::explanation
