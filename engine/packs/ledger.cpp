#include "packs/ledger.hpp"

#include <algorithm>
#include <filesystem>

#include "packs/pack_file.hpp"

namespace swarf::packs {

std::vector<InstalledPack> installed(Database& library) {
  std::vector<InstalledPack> all;
  for (const Database::Row& row :
       library.query("SELECT i.name, version, description, hash, signer, enabled "
                     "FROM installed i JOIN releases r ON r.id = i.release ORDER BY i.name")) {
    all.push_back({row[0], row[1], row[2], row[3], row[4], row[5] == "1"});
  }
  return all;
}

std::optional<InstalledPack> find_installed(Database& library, const std::string& name) {
  const std::vector<InstalledPack> all = installed(library);
  const auto found = std::ranges::find(all, name, &InstalledPack::name);
  return found == all.end() ? std::nullopt : std::optional(*found);
}

std::optional<std::string> find_local(const Library& library, const std::string& name) {
  for (const std::string& folder : library.local_folders()) {
    if (std::filesystem::path(folder).filename() == name) return folder;
  }
  return std::nullopt;
}

void record(Database& library, std::string_view action, const std::string& name) {
  const InstalledPack pack = find_installed(library, name).value_or(InstalledPack());
  library.query("INSERT INTO history VALUES (NULL, strftime('%Y-%m-%dT%H:%M:%SZ'), ?, ?, ?, ?)",
                {action, name, pack.version, pack.hash});
}

void set_aside(Database& library, const std::string& name) {
  library.query(
      "INSERT INTO earlier SELECT NULL, ?1, release, enabled FROM (SELECT 1) LEFT JOIN installed ON name = "
      "?1",
      {name});
  library.query("DELETE FROM installed WHERE name = ?", {name});
}

void put(Database& library, const Pack& pack) {
  const Manifest& manifest = pack.manifest;
  const std::string release =
      library.query("INSERT INTO releases VALUES (NULL, ?, ?, ?, ?, ?) RETURNING id",
                    {manifest.name, manifest.version, manifest.description, pack.hash, pack.signer})[0][0];
  library.query("INSERT INTO archives VALUES (?, CAST(? AS BLOB))", {release, encode(pack)});
  for (const auto& [path, text] : pack.files) {
    if (is_rule_file(path)) library.query("INSERT INTO sources VALUES (?, ?, ?)", {release, path, text});
  }
  set_aside(library, manifest.name);
  library.query("INSERT INTO installed VALUES (?, ?, 1)", {manifest.name, release});
  record(library, "install", manifest.name);
}

}  // namespace swarf::packs
