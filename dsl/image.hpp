// Compiled packs as bytes, from which they load without being parsed or compiled.
//
// An image holds each file's headings and each rule's program, but no probes and no rule text. `compile` runs
// its usual passes over the headings, and takes a program from the image wherever compiling would give the
// same one. So more packs can follow those of the image, and only they are compiled.
//
// The bytes are trusted: they must come from `make_image` in this very build, given the same facts.
#pragma once

#include "dsl/scope.hpp"

namespace swarf::dsl {

/// What compiling gave for one rule or shared definition. It holds while its questions get the same answers.
struct Outcome {
  std::vector<Question> questions;
  Program* program = nullptr;  ///< Null for a definition, and for a rule that is another's mirror image.
};

/// Each list is in the order of the packs and their files.
struct Outcomes {
  std::vector<Outcome> rules, definitions;
};

class Image {
 public:
  struct File {
    std::string_view name;
    std::size_t digest = 0;  ///< Of its text.
    std::string_view headings;

    [[nodiscard]] bool is(const Source& source) const;
  };

  struct Entry {
    std::string_view name, hash;
    Tier tier{};
    std::vector<File> files;
  };

  /// It is empty without bytes. They must outlive it, but not the books that are made from it.
  explicit Image(std::string_view bytes = {});

  [[nodiscard]] std::size_t pack_count() const { return packs_.size(); }
  [[nodiscard]] std::size_t fact_count() const { return facts_; }
  /// The abridged tree of a file with exactly this name and text; null if the image has none.
  [[nodiscard]] std::shared_ptr<const syntax::File> abridged(const SourcePtr& source) const;
  /// Whether `packs` starts with exactly the packs of the image.
  [[nodiscard]] bool begins(std::span<const Pack> packs) const;
  /// Adds its programs, parameters and selectors to a book that so far has only its packs and tables.
  Outcomes unpack(RuleBook& book) const;

  static std::string bytes_of(const RuleBook& book, const Outcomes& outcomes);

 private:
  std::vector<Entry> packs_;
  std::size_t facts_ = 0;
  std::string_view compiled_;
};

/// Every error does, but a warning about an installed pack is for its author.
bool concerns_user(const RuleBook& book, const Diagnostic& diagnostic);

/// Compiles the packs into an image. It is empty if there is a diagnostic that concerns the user.
std::string make_image(std::vector<Pack> packs, const Vocabulary& vocabulary, Diagnostics& diagnostics);

/// `compile`, with the same result but for probes and installed packs' warnings. `image.begins(packs)` must
/// hold, and `vocabulary` must begin with the image's facts.
std::unique_ptr<RuleBook> compile(std::vector<Pack> packs, const Vocabulary& vocabulary,
                                  Diagnostics& diagnostics, const Image& image);

}  // namespace swarf::dsl
