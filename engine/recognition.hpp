// Recognition, for those who also need the engine's working memory.
#pragma once

#include <functional>

#include "swarf/part.hpp"

namespace swarf {

namespace infer {
class Scene;
}

/// Sees each body once it is recognised and described, and before the checks run.
using Inspector = std::function<void(infer::Scene&)>;

/// The matches in the scene are of `rules.knowledge()`, and so can be explained.
Report recognize_and_inspect(const Rules& rules, const Part& part, const Options& options,
                             const Inspector& inspect);

}  // namespace swarf
