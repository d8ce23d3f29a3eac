#include "swarf/impact.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "swarf/text.hpp"

namespace swarf {

Impact::Impact(Rules before, Rules after, std::string type, Options options)
    : before_(std::move(before)),
      after_(std::move(after)),
      type_(std::move(type)),
      options_(std::move(options)) {}

void Impact::add(const Part& part, const std::vector<FaceNumber>& taught) {
  std::vector<FeatureChange> changes =
      diff(recognize(before_, part, options_), recognize(after_, part, options_));
  std::erase_if(changes, [&](const FeatureChange& change) {
    const std::vector<FaceNumber>& faces = (change.before ? change.before : change.after)->faces;
    return std::ranges::find_first_of(faces, taught) != faces.end();
  });
  ++parts_;
  for (const FeatureChange& change : changes) {
    const bool had = change.before && change.before->type == type_,
               has = change.after && change.after->type == type_;
    gained_ += has && !had ? 1 : 0;
    released_ += had && !has ? 1 : 0;
  }
  if (!changes.empty()) changed_.push_back({part.name(), std::move(changes)});
}

std::vector<Loss> Impact::losses() const {
  std::map<std::string, Loss> by_type;
  for (const PartImpact& part : changed_) {
    std::set<std::string> seen;
    for (const FeatureChange& change : part.changes) {
      if (!change.before || change.before->type == type_ ||
          (change.after && change.after->type == change.before->type))
        continue;
      Loss& loss = by_type[change.before->type];
      loss.type = change.before->type;
      ++loss.features;
      if (seen.insert(loss.type).second) ++loss.parts;
    }
  }
  std::vector<Loss> all;
  all.reserve(by_type.size());
  for (const auto& entry : by_type) all.push_back(entry.second);
  std::ranges::stable_sort(all, std::greater(), &Loss::features);
  return all;
}

std::string to_text(const Impact& impact) {
  constexpr std::size_t parts_shown = 10;
  const std::vector<PartImpact>& changed = impact.changed();
  if (changed.empty()) return fmt::format("Nothing else changes on {}.\n", counted(impact.parts(), "part"));
  std::string text = fmt::format("Besides these faces, it gains {} and gives up {}, on {} of {}.\n",
                                 counted(impact.gained(), "feature"), impact.released(), changed.size(),
                                 counted(impact.parts(), "part"));
  for (const Loss& loss : impact.losses())
    text += fmt::format("  It takes {} from `{}`, on {}.\n", loss.features, loss.type,
                        counted(loss.parts, "part"));
  for (std::size_t i = 0; i < std::min(changed.size(), parts_shown); ++i)
    text +=
        fmt::format("  {}: {}\n", printable(changed[i].file), counted(changed[i].changes.size(), "change"));
  if (changed.size() > parts_shown) text += fmt::format("  and {} more\n", changed.size() - parts_shown);
  return text;
}

}  // namespace swarf
