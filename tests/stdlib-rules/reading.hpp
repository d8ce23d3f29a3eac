// Takes workshop parts through STEP text to a report, and picks features out of it.
#pragma once

#include "swarf/report.hpp"
#include "tests/workshop/workshop.hpp"

namespace reading {

/// With the standard packs.
swarf::Report report_of(const std::string& step);

/// The first body, after turning and moving the part so that nothing lies along the file's axes.
swarf::Body body_of(const workshop::Solid& solid);

/// The features of a type or a family.
std::vector<swarf::Feature> all(const swarf::Body& body, const std::string& kind);

/// The sizes of those features to a thousandth, sorted, as "6x10 8x10".
std::string sizes(const swarf::Body& body, const std::string& kind, const std::vector<std::string>& names);

}  // namespace reading
