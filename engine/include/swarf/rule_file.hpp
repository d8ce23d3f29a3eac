// Rule files as editors save them. Every failure throws `Error`.
#pragma once

#include <string>
#include <string_view>

#include "swarf/limits.hpp"

namespace swarf {

/// The text as UTF-8, from that, UTF-16, UTF-32 or Windows-1252, without a Ctrl-Z or NULs at its end. `name`
/// stands for it in messages. Of `limits` it heeds `rule_bytes`.
std::string decode_rules(std::string_view bytes, const std::string& name, const Limits& limits = {});

/// Reads and decodes.
std::string read_rule_file(const std::string& path, const Limits& limits = {});

/// Replaces the file in one step. One that exists keeps its encoding, and CRLF if all its lines end
/// so.
void write_rule_file(const std::string& path, std::string_view text);

}  // namespace swarf
