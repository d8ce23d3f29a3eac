#include "packs/precompiled.hpp"

#include <algorithm>

#include "dsl/image.hpp"
#include "facts/built_in.hpp"
#include "packs/cache.hpp"
#include "packs/loader.hpp"
#include "packs/standard.hpp"

namespace swarf::packs {
namespace {

/// The cache holds what a plain run loads: the standard packs and all the library's enabled ones. Local
/// packs change often and are small, so for them alone there is none.
bool wants_cache(const RuleSources& sources, const Shelf& shelf) {
  return sources.standard && sources.installed &&
         std::ranges::any_of(shelf, [](const Shelved& pack) { return pack.enabled && !pack.local; });
}

/// The packs before the user's own.
std::span<const dsl::Pack> library_of(const std::vector<dsl::Pack>& packs) {
  return {packs.begin(), std::ranges::find(packs, dsl::Tier::user, &dsl::Pack::tier)};
}

/// Whether the caller has added a pack to those of a plain run, or has put their own in the place of one.
bool is_altered(const RuleSources& sources, const Shelf& shelf, const std::vector<dsl::Pack>& packs) {
  return !sources.on_trial.empty() || std::ranges::any_of(packs, [&](const dsl::Pack& pack) {
    return pack.tier == dsl::Tier::user &&
           (std::ranges::count(shelf, pack.name, &Shelved::name) > 0 ||
            std::ranges::count(standard_files(), pack.name, &StandardFile::pack) > 0);
  });
}

/// Returns the new image; it is empty if the packs do not compile by themselves.
std::string renew_cache(const std::string& folder, std::span<const dsl::Pack> packs) {
  dsl::Diagnostics unheard;
  std::string image = dsl::make_image({packs.begin(), packs.end()}, infer::built_in_facts(), unheard);
  if (!image.empty()) write_cache(folder, image);
  return image;
}

}  // namespace

std::unique_ptr<dsl::RuleBook> load_book(const RuleSources& sources, const dsl::Vocabulary& vocabulary,
                                         dsl::Diagnostics& diagnostics) {
  const Shelf shelf = read_shelf(sources.library);
  const bool cached = wants_cache(sources, shelf);
  std::string cache = cached ? read_cache(sources.library) : "";
  dsl::Image library(cache);
  const dsl::Image standard(standard_image());
  std::vector<dsl::Pack> packs = load(sources, shelf, diagnostics, [&](const dsl::SourcePtr& source) {
    const FilePtr file = standard.abridged(source);
    return file ? file : library.abridged(source);
  });

  bool current = cached && library.pack_count() == library_of(packs).size() && library.begins(packs);
  if (cached && !current && !dsl::has_errors(diagnostics) && !is_altered(sources, shelf, packs) &&
      can_cache(sources.library)) {
    cache = renew_cache(sources.library, library_of(packs));
    library = dsl::Image(cache);
    current = !cache.empty();
  }
  const dsl::Image none;
  const dsl::Image& image = current ? library : standard.begins(packs) ? standard : none;
  return dsl::compile(std::move(packs), vocabulary, diagnostics, image);
}

}  // namespace swarf::packs
