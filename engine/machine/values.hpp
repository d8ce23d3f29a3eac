// Comparing values within a part's tolerance, and writing them for people.
#pragma once

#include <string>

#include "dsl/bytecode.hpp"

namespace swarf::infer {

/// How far two such values may differ and still be equal.
double slack_of(dsl::Tolerance kind, double a, double b, double length);

/// Applies a comparison. Any comparison with a missing value is false.
bool compare(dsl::Op op, const dsl::Value& a, const dsl::Value& b, dsl::Tolerance kind,
             double length_tolerance);

/// What turns a value of this type from the machine's units into the report's: radians into degrees.
double report_scale(dsl::Type type);

/// Numbers to three decimals in the report's units, without the unit. Faces and features are shown by their
/// place in the scene, so callers that know their names show those instead.
std::string to_text(const dsl::Value& value, dsl::Type type);

}  // namespace swarf::infer
