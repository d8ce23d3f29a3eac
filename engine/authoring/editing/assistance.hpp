// What an editor asks about a place in a rule file. Places are offsets in bytes, and prose is Markdown.
#pragma once

#include "authoring/editing/glossary.hpp"
#include "authoring/editing/index.hpp"

namespace swarf::editing {

struct Meaning {
  std::string form;  ///< As rule text.
  std::string prose;
};

Meaning meaning_of(const Declaration& declaration, const Index& index);
/// One for each of the fact's forms.
std::vector<Meaning> meanings_of_fact(std::string_view name, const Index& index);
Meaning meaning_of(const dsl::Unit& unit, const dsl::Vocabulary& vocabulary);

struct Hover {
  dsl::Span span;
  std::vector<Meaning> meanings;  ///< Empty where there is nothing to say.
};

Hover hover(const Index& index, const ProjectFile& file, std::uint32_t offset);

struct Offer {
  std::string word;
  Role role = Role::keyword;
  Meaning meaning;
};

struct Completion {
  dsl::Span replaced;         ///< What has been typed of the word.
  std::vector<Offer> offers;  ///< The nearest names first.
};

Completion complete(const Index& index, const ProjectFile& file, std::uint32_t offset);

/// The places that change with the name at `offset`. Throws `Error`, with the reason, if it may not change.
std::vector<const Occurrence*> places_to_rename(const Index& index, const ProjectFile& file,
                                                std::uint32_t offset);

/// Throws `Error` unless, with `name` in these places, every name in the project means what it did. `path`,
/// `buffers` and `setting` are those that the project was made of, with its dependent packs.
void check_rename(const Index& index, std::span<const Occurrence* const> places, const std::string& name,
                  const std::string& path, Buffers buffers, const Setting& setting);

/// The run of letters, digits and underscores at or just before `offset`.
dsl::Span word_at(std::string_view text, std::uint32_t offset);

/// The line up to `offset`, if that is not in a comment or in quotes.
std::optional<std::string_view> code_before(std::string_view text, std::uint32_t offset);

}  // namespace swarf::editing
