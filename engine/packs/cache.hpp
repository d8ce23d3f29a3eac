// The image of a library's compiled packs, kept beside it. It can be deleted at any time.
#pragma once

#include <string>
#include <string_view>

namespace swarf::packs {

/// Empty unless this build wrote it, it is whole, and only this user or root can have changed it.
std::string read_cache(const std::string& folder);

bool can_cache(const std::string& folder);

/// Replaces the cache in one step. Only speed depends on it, so a failure is ignored.
void write_cache(const std::string& folder, std::string_view image);

}  // namespace swarf::packs
