// Rule files as editors save them. Every failure throws `Error`.
#pragma once

#include <string>
#include <string_view>

#include "swarf/limits.hpp"

namespace swarf {

/// The text as plain UTF-8 with LF, from UTF-8, UTF-16, UTF-32 or Windows-1252, without a byte-order mark or
/// a closing Ctrl-Z or NULs. `name` stands for it in messages. Of `limits` it heeds `rule_bytes`.
std::string decode_rules(std::string_view bytes, const std::string& name, const Limits& limits = {});

/// The reverse: the text with the encoding, the byte-order mark and any CRLF of the bytes `like`.
std::string encode_rules(std::string_view text, std::string_view like, const std::string& name);

/// Reads and decodes.
std::string read_rule_file(const std::string& path, const Limits& limits = {});

/// Replaces the file in one step. One that exists keeps its form.
void write_rule_file(const std::string& path, std::string_view text);

}  // namespace swarf
