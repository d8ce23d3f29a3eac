// Compares two packs item by item, wherever in their files the items stand.
#include <fmt/core.h>

#include <set>

#include "packs/content.hpp"
#include "packs/signing.hpp"
#include "swarf/rule_file.hpp"

namespace swarf {
namespace {

/// Each item's text, by what it is.
using Items = std::map<std::string, std::string>;

void add_manifest(Items& items, const Manifest& manifest) {
  if (manifest.name.empty()) return;
  std::string& text = items["manifest"];
  text = fmt::format("{}\npack {} {}\nauthor {}\nlicence {}\nlanguage {}\n", manifest.description,
                     manifest.name, manifest.version, manifest.author, manifest.licence, manifest.language);
  for (const Dependency& need : manifest.needs) text += fmt::format("needs {} {}\n", need.name, need.range);
}

Items items_of(const Pack& pack) {
  Items items;
  std::set<std::string> tables;
  add_manifest(items, pack.manifest);
  for (const packs::FilePtr& file : packs::parse_files(pack.files, pack.manifest.name)) {
    const auto add = [&](const std::string& what, const auto& item) {
      items[what] += fmt::format("{}\n{}\n", item.description, file->source->at(item.span));
    };
    for (const dsl::syntax::Rule& rule : file->rules) add("rule " + rule.type.text, rule);
    for (const dsl::syntax::Definition& each : file->definitions) add("definition " + each.name.text, each);
    for (const dsl::syntax::Table& table : file->tables) {
      add("table " + table.name.text, table);
      if (!table.file) continue;
      const auto csv = pack.files.find(
          packs::path_from(pack.manifest.name, packs::part_path(file->source->name, table.file->text)));
      if (csv == pack.files.end()) continue;
      items["table " + table.name.text] += decode_rules(csv->second, csv->first);
      tables.insert(csv->first);
    }
  }
  for (const auto& [path, bytes] : pack.files) {
    if (!packs::is_rule_file(path) && !tables.contains(path))
      items["part " + path] = "sha256 " + packs::sha256(bytes) + '\n';
  }
  return items;
}

}  // namespace

std::vector<PackChange> diff(const Pack& before, const Pack& after) {
  std::map<std::string, PackChange> pairs;
  for (auto& [what, text] : items_of(before)) pairs[what].before = std::move(text);
  for (auto& [what, text] : items_of(after)) pairs[what].after = std::move(text);
  std::vector<PackChange> changes;
  for (const auto& [what, pair] : pairs) {
    if (pair.before != pair.after) changes.push_back({what, pair.before, pair.after});
  }
  return changes;
}

}  // namespace swarf
