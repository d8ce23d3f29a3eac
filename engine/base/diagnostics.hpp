// The compiler's diagnostics in their public form.
#pragma once

#include "dsl/source.hpp"
#include "swarf/rules.hpp"

namespace swarf {

std::vector<Diagnostic> published(const dsl::Diagnostics& diagnostics);

}  // namespace swarf
