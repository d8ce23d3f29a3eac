// The index of a batch: one table, and no script.
#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "output/page/assets.hpp"
#include "output/page/html.hpp"
#include "output/report/markup.hpp"
#include "swarf/page.hpp"
#include "swarf/text.hpp"

namespace swarf {
namespace {

using report::escaped;

/// "turned", or "3 bodies: milled, sheet".
std::string kinds_text(const std::vector<std::string>& kinds) {
  const std::set<std::string> distinct(kinds.begin(), kinds.end());
  const std::string list = joined({distinct.begin(), distinct.end()}, ", ");
  return kinds.size() > 1 ? fmt::format("{} bodies: {}", kinds.size(), list) : list;
}

/// A count that deserves a look unless it is zero.
std::string flagged_cell(std::size_t count, std::string_view flag) {
  return fmt::format(R"(<td class="number {}">{}</td>)", count == 0 ? "muted" : flag, count);
}

std::string row_of(const PartSummary& part) {
  if (part.link.empty()) {
    return fmt::format(R"(<tr><td>{}</td><td colspan="6" class="error">{}</td></tr>)", escaped(part.file),
                       escaped(part.error));
  }
  std::string row =
      fmt::format(R"(<tr><td><a href="{}">{}</a>)", page::url_of(part.link), escaped(part.file));
  for (const std::string& warning : part.warnings) row += "<small>" + escaped(warning) + "</small>";
  row += fmt::format(R"(</td><td>{}</td><td class="number">{}</td><td class="number">{}</td>)",
                     escaped(kinds_text(part.kinds)), part.features, part.faces);
  row += flagged_cell(part.undefined_faces, "error") + flagged_cell(part.findings, "warning");
  return row + fmt::format(R"(<td><progress max="{}" value="{}"></progress></td></tr>)", part.faces,
                           part.faces - std::min(part.undefined_faces, part.faces));
}

std::string totals_of(const std::vector<PartSummary>& parts) {
  std::size_t features = 0, undefined = 0, findings = 0, refused = 0;
  for (const PartSummary& part : parts) {
    if (part.link.empty()) {
      ++refused;
      continue;
    }
    features += part.features;
    undefined += part.undefined_faces;
    findings += part.findings;
  }
  std::vector<std::string> totals = {counted(features, "feature"), counted(undefined, "undefined face"),
                                     counted(findings, "finding")};
  if (refused > 0) totals.push_back(counted(refused, "file") + " refused");
  return joined(totals, " · ");
}

}  // namespace

std::string to_html_index(const std::vector<PartSummary>& parts) {
  const std::string title = counted(parts.size(), "part");
  std::string body = fmt::format(R"(<header><span class="brand">swarf</span><h1>{}</h1><p>{}</p></header>
<main><table>
<thead><tr><th>Part</th><th>Kind</th><th class="number">Features</th><th class="number">Faces</th>
<th class="number">Undefined</th><th class="number">Findings</th><th>Faces explained</th></tr></thead>
<tbody>
)",
                                 title, totals_of(parts));
  for (const PartSummary& part : parts) body += row_of(part) + '\n';
  body += "</tbody></table></main>\n";
  const page::Assets assets = page::assets();
  return page::document(title, std::string(assets.theme).append(assets.index_style), body);
}

}  // namespace swarf
