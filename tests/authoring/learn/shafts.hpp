// Shafts with one groove, built for the learning tests.
#pragma once

#include "swarf/learn.hpp"
#include "tests/workshop/workshop.hpp"

namespace shafts {

inline const swarf::RuleSources no_rules{.standard = false};

/// The STEP text of a shaft of radius 20 from z = 0 to 100, with these {radius, z} corners along its outside.
std::string step_text(const workshop::Outline& groove);

/// That shaft, and the faces between its two outer cylinders.
swarf::Sample sample(const workshop::Outline& groove);

workshop::Outline square(double width, double depth);
/// Its floor is `overhang` longer than its mouth at each end; a negative one gives a tapered groove.
workshop::Outline dovetail(double mouth, double depth, double overhang);

/// The features that only the rules in `text` find.
std::vector<swarf::Feature> found(const std::string& text, const swarf::Part& part, bool flip = false);

bool contains(const std::string& text, const std::string& piece);

}  // namespace shafts
