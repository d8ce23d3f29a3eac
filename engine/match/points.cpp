#include "match/points.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace swarf::infer {

Points points_in(const dsl::RuleBook& book) {
  using Entry = std::pair<std::string_view, std::int64_t Points::*>;
  constexpr std::array<Entry, 7> entries = {{{"named face", &Points::named_face},
                                             {"feature", &Points::feature},
                                             {"virtual face", &Points::virtual_face},
                                             {"askew", &Points::askew},
                                             {"deep", &Points::deep},
                                             {"edgewise", &Points::edgewise},
                                             {"filleted", &Points::filleted}}};
  constexpr double most = 1e6;
  const dsl::Table* table = nullptr;
  for (const dsl::Table& each : book.tables) {
    if (each.syntax->name.text == "reading_points" && (table == nullptr || each.syntax->overrides))
      table = &each;
  }
  Points points;
  if (table == nullptr || table->columns != std::vector{dsl::types::text, dsl::types::number}) return points;
  for (const dsl::Value& row : table->rows) {
    const auto* entry = std::ranges::find(entries, row.list()[0].text(), &Entry::first);
    if (entry != entries.end())
      points.*entry->second = std::llround(std::fmin(std::fmax(row.list()[1].x, 0), most));
  }
  return points;
}

}  // namespace swarf::infer
