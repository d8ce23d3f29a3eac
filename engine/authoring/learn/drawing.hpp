// Writes a specimen as the profile of an `example` line.
#pragma once

#include "authoring/learn/specimen.hpp"

namespace swarf::learn {

struct Drawing {
  std::string text;  ///< What follows `example`.
  dsl::syntax::Example example;
};

/// Draws the bundle and `margin` segments on each side, with as few decimals as keep its shape. Throws
/// `Error` if no figures do.
Drawing draw(const Specimen& specimen, std::size_t margin);

/// An `example` line of the specimen that the rule passes among all the others, with its width and depth.
/// It shows more of the profile where other rules would misread a short one. If there is none, `failure`
/// says why.
std::optional<std::string> passing_example(const infer::Knowledge& knowledge, const dsl::Rule& rule,
                                           const Specimen& specimen, std::string& failure);

}  // namespace swarf::learn
