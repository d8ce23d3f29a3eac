#include "swarf/version.hpp"

namespace swarf {

std::string_view version() { return SWARF_VERSION; }

}  // namespace swarf
