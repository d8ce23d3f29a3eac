// Renaming. It is proved by trying it: the changed project must tie its words together as the old one did.
#include <fmt/core.h>

#include <algorithm>

#include "authoring/editing/assistance.hpp"

namespace swarf::editing {
namespace {

std::size_t error_count(const Project& project) {
  return static_cast<std::size_t>(
      std::ranges::count(project.diagnostics, dsl::Severity::error, &dsl::Diagnostic::severity));
}

/// What a profile rule's `before` and `after` bind depends on their names.
bool is_guide_word(std::string_view name) { return name == "before" || name == "after"; }

}  // namespace

std::vector<const Occurrence*> places_to_rename(const Index& index, const ProjectFile& file,
                                                std::uint32_t offset) {
  const std::vector<const Occurrence*> here = index.at(file, offset);
  if (here.empty()) throw Error("there is no name here that can be renamed");
  const std::string_view name = file.tree->source->at(here.front()->span);
  std::vector<const Occurrence*> places = index.references_at(file, offset);
  if (std::ranges::none_of(places, &Occurrence::declares) || is_guide_word(name))
    throw Error(fmt::format("`{}` is not a name that your rule files define", name));
  if (here.front()->meant.role == Role::pack)
    throw Error("others know a pack by its name, so change that by hand");
  const auto weight = [](const Occurrence* place) {
    return place->file->editable ? 0 : !place->declares ? 1 : place->meant.role == Role::family ? 2 : 3;
  };
  const Occurrence* foreign = std::ranges::max(places, {}, weight);
  if (!foreign->file->editable) {
    throw Error(fmt::format("`{}` is {} the pack `{}`, which is not yours to change", name,
                            foreign->declares ? "defined in" : "used by", foreign->file->pack->name));
  }
  std::set<std::pair<const ProjectFile*, std::uint32_t>> changed;
  for (const Occurrence* place : places) changed.emplace(place->file, place->span.begin);
  for (const Occurrence& each : index.occurrences) {
    if (each.symbol != here.front()->symbol && changed.contains({each.file, each.span.begin})) {
      throw Error(fmt::format("at {}, `{}` stands for the parameters of several rules",
                              each.file->tree->source->place(each.span), name));
    }
  }
  for (const dsl::Diagnostic& each : index.project.diagnostics) {
    if (each.code == "syntax")
      throw Error(
          fmt::format("the syntax error at {} may hide a use of `{}`", each.source->place(each.span), name));
  }
  return places;
}

void check_rename(const Index& index, std::span<const Occurrence* const> places, const std::string& name,
                  const std::string& path, Buffers buffers, const Setting& setting) {
  if (name.empty() || word_at(name, 0).begin != 0 || word_at(name, 0).end != name.size())
    throw Error("a name has letters, digits and `_`, and does not start with a digit");
  // A function comes before any definition of its name.
  const bool shared = std::ranges::any_of(places, [](const Occurrence* each) {
    return each->meant.rule == nullptr &&
           (each->meant.role == Role::value || each->meant.role == Role::predicate);
  });
  if (is_guide_word(name) || find_term(name, Use::operation) != nullptr ||
      (shared && find_term(name, Use::function) != nullptr))
    throw Error(fmt::format("`{}` is a word of the language", name));
  for (const Occurrence* place : places) buffers[place->file->path] = place->file->text();
  for (std::size_t i = places.size(); i-- > 0;) {
    const dsl::Span span = places[i]->span;
    buffers[places[i]->file->path].replace(span.begin, span.end - span.begin, name);
  }
  const Project changed(path, buffers, setting, Reach::needed_and_dependent);
  if (error_count(changed) > error_count(index.project)) {
    const auto is_new = [&](const dsl::Diagnostic& each) {
      return each.severity == dsl::Severity::error &&
             std::ranges::count(index.project.diagnostics, each.message, &dsl::Diagnostic::message) == 0;
    };
    const auto fault = std::ranges::find_if(changed.diagnostics, is_new);
    throw Error(fmt::format("`{}` would make an error{}", name,
                            fault == changed.diagnostics.end() ? "" : ": " + fault->message));
  }
  if (!std::ranges::equal(index.occurrences, Index(changed).occurrences, {}, &Occurrence::symbol,
                          &Occurrence::symbol))
    throw Error(fmt::format("`{}` is taken: it would change what a name means", name));
}

}  // namespace swarf::editing
