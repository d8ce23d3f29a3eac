// The members of `Limits` by name, for command lines and bindings. An unknown name throws `Error`.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "swarf/limits.hpp"

namespace swarf {

/// Nested things are read by recursion, so the stack allows no more than this, whatever `nesting` says.
inline constexpr std::size_t greatest_nesting = 500;

struct LimitInfo {
  std::string_view name, description;  ///< Both end in a NUL, and live as long as the program.
};

std::vector<LimitInfo> list_limits();

double get_limit(const Limits& limits, std::string_view name);

/// Throws `Error` for a value that the limit cannot take. All but `seconds` are whole numbers from 1.
void set_limit(Limits& limits, std::string_view name, double value);

/// Takes "NAME=VALUE". The value may end in K, M or G: powers of 1024 for bytes, and otherwise of 1000.
void set_limit(Limits& limits, std::string_view assignment);

/// How the refusal for passing this limit ends: with its name, and the way to raise it.
std::string limit_advice(std::string_view name);

}  // namespace swarf
