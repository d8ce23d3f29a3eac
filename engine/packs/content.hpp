// What a pack's files say: its manifest, and the parts that its examples name.
#pragma once

#include "dsl/rule_book.hpp"
#include "swarf/packs.hpp"

namespace swarf::packs {

using FilePtr = std::shared_ptr<const dsl::syntax::File>;
using Files = std::map<std::string, std::string>;

inline bool is_rule_file(std::string_view path) { return path.ends_with(".rules"); }

/// `path` as seen from `folder`, going by their names alone.
std::string path_from(const std::string& folder, const std::string& path);

/// Whether the path stays inside its folder, on any system.
bool is_safe_path(std::string_view path);

FilePtr parse_file(std::string name, std::string text, dsl::Diagnostics& diagnostics);

/// The rule files, named as if they lay in `folder`. Throws `RuleError` for a syntax error.
std::vector<FilePtr> parse_files(const Files& files, const std::string& folder);

/// Throws `Error`, which starts with `name`, unless the files are those of exactly one pack.
Manifest manifest_of(const std::vector<FilePtr>& files, const std::string& name);

/// Where the part lies that an example in `rule_file` names.
std::string part_path(const std::string& rule_file, const std::string& part);

/// The rule files and the parts and tables that they name, by their paths from `folder`. One that is missing
/// or outside the folder is left out, or if `strict` is an `Error`.
Files gather(const std::vector<FilePtr>& files, const std::string& folder, bool strict);

}  // namespace swarf::packs
