// Parts that come in gzip and zip files.
#pragma once

#include "base/files.hpp"
#include "base/watch.hpp"

namespace swarf::input {

bool is_archive(std::string_view bytes);

/// What a gzip file holds, or the one STEP file in a zip file. Throws `Error`.
Bytes unpack(std::string_view archive, const Watch& watch);

}  // namespace swarf::input
