// Translates profile rules into CLIPS, for the benchmark.
//
// A segment is one fact with its types as symbols and its measurements as slots. A rule joins its faces by
// position, which CLIPS hashes, names only the slots that it uses, and tests each condition straight after
// the last face that the condition needs. Its action works out the parameters and calls
// `(found rank first count parameters...)`.
#pragma once

#include <array>
#include <string>

#include "match/knowledge.hpp"

namespace swarf::bench {

/// The two ways in which one might write the rules.
enum class ClipsStyle : std::uint8_t {
  everywhere,  ///< Every rule fires wherever it fits, and the host picks the winners.
  cursor,      ///< A fact `(cursor N)` slides along the profile, and salience picks the winner there.
};

/// The slots of the template `segment` that hold numbers, named as swarf's facts are.
inline constexpr std::array kClipsMeasures = {"sx", "sz",  "ex",    "ez",    "sh",   "eh",
                                              "r",  "low", "width", "depth", "angle"};

/// Lengths are compared within the global `?*length*`. Throws `Error` for what it cannot translate.
std::string to_clips(const infer::Knowledge& knowledge, ClipsStyle style);

}  // namespace swarf::bench
