// Predicates and measurements that a host program offers to rules.
#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "swarf/report.hpp"

namespace swarf {

/// A value in the report's units: millimetres and degrees. `std::monostate` is a value that does not exist.
/// A face, segment or feature, or a list of them, arrives as the entity numbers of its faces.
using Value = std::variant<std::monostate, bool, double, std::string, Vector, std::vector<FaceNumber>>;

struct Call {
  std::string_view file, body;   ///< The names of the part and the body; empty for a rule's drawn example.
  std::vector<Value> arguments;  ///< None is missing: for those, swarf answers false or missing itself.
};

/// Rules call it as they call a built-in fact. It must give the same answer for the same call, and be safe
/// to call from every thread that recognises. What it throws leaves `recognize` unchanged.
struct Predicate {
  std::string name;
  /// Types as the rule language names them, such as "length", "text" or "face".
  std::vector<std::string> arguments;
  std::function<Value(const Call&)> function;
  std::string result = "condition";  ///< Any type but faces, segments, features and lists.
  std::string description;
};

}  // namespace swarf
