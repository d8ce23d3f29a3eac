// Bounds that no limit can be raised beyond.
#pragma once

#include <cstddef>

namespace swarf {

/// Bounds the work and the stack space of evaluating a spline. CAD kernels stop at 25.
inline constexpr std::size_t greatest_degree = 32;

}  // namespace swarf
