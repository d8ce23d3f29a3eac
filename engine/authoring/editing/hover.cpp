// Says what a word means.
#include <fmt/core.h>

#include <algorithm>
#include <cctype>

#include "authoring/editing/assistance.hpp"
#include "swarf/text.hpp"

namespace swarf::editing {
namespace {

constexpr std::size_t kMostMeanings = 4;
constexpr std::size_t kLongestExcerpt = 600;

/// The first unit of such a value's type; empty if it has none.
std::string_view usual_unit(dsl::Type type) {
  if (type.kind != dsl::Kind::number && type.kind != dsl::Kind::vector) return {};
  type.kind = dsl::Kind::number;
  type.depth = 0;
  const auto found = std::ranges::find(dsl::units(), type, &dsl::Unit::type);
  return found == dsl::units().end() ? std::string_view() : found->name;
}

std::string with_unit(dsl::Type type, const dsl::Vocabulary& vocabulary) {
  const std::string_view unit = usual_unit(type);
  return fmt::format("{}{}{}", vocabulary.describe(type), unit.empty() ? "" : ", in ", unit);
}

std::string excerpt_of(const Declaration& declaration) {
  const dsl::Source& source = *declaration.file->tree->source;
  if (source.at(declaration.name->span) != declaration.name->text) return declaration.name->text;
  std::string_view text = source.at(declaration.whole);
  if (declaration.role == Role::rule) text = text.substr(0, std::min(text.find('\n'), text.find(" {")));
  if (text.size() <= kLongestExcerpt) return std::string(text);
  return valid_utf8(text.substr(0, std::min(kLongestExcerpt, text.rfind('\n', kLongestExcerpt)))) + "\n  ...";
}

/// Invalid unless it is a line of a rule that compiles.
dsl::Type compiled_type(const Declaration& line, const dsl::RuleBook& book) {
  const auto rule = std::ranges::find(book.rules, line.rule, &dsl::Rule::syntax);
  if (rule == book.rules.end() || line.role == Role::rule || line.role == Role::family) return {};
  const auto found = std::ranges::find(rule->program->variables, line.name->text, &dsl::Variable::name);
  return found == rule->program->variables.end() ? dsl::Type{} : found->type;
}

/// For a word that the syntax tree does not have: one of the language's, or one in a line with a fault.
std::vector<Meaning> meanings_by_spelling(std::string_view word, bool starts_line, bool in_rule,
                                          const Index& index, const ProjectFile& file) {
  std::vector uses{Use::face_type, Use::binding, Use::operation, Use::side,
                   Use::severity,  Use::example, Use::table,     Use::function};
  uses.insert(starts_line ? uses.begin() : uses.end(), in_rule ? Use::line : Use::item);
  uses.push_back(in_rule ? Use::item : Use::line);
  for (const Use use : uses) {
    if (const Term* term = find_term(word, use))
      return {{std::string(term->form), std::string(term->meaning)}};
  }
  if (const dsl::Shared* shared = index.shared(word, file))
    return {meaning_of(index.declaration_of(*shared), index)};
  for (const dsl::ObjectKind& kind : index.vocabulary.kinds) {
    if (kind.on == word) return {{fmt::format("on {}", word), std::string(kind.description)}};
  }
  if (const dsl::Unit* unit = dsl::find_unit(word); unit != nullptr)
    return {meaning_of(*unit, index.vocabulary)};
  return meanings_of_fact(word, index);
}

std::vector<Meaning> meanings_built_in(std::string_view word, Role role, const Index& index) {
  if (role == Role::fact) return meanings_of_fact(word, index);
  if (const Term* term = find_term(word, Use::function); term != nullptr && role == Role::function)
    return {{std::string(term->form), std::string(term->meaning)}};
  if (const dsl::Unit* unit = dsl::find_unit(word); unit != nullptr && role == Role::unit)
    return {meaning_of(*unit, index.vocabulary)};
  const std::optional<dsl::Type> type = index.vocabulary.type_named(word);
  if (!type || role != Role::type) return {};
  const dsl::ObjectKind* kind = index.vocabulary.kind_of(*type);
  return {{std::string(word), kind != nullptr ? std::string(kind->description)
                                              : "It is " + with_unit(*type, index.vocabulary) + "."}};
}

}  // namespace

dsl::Span word_at(std::string_view text, std::uint32_t offset) {
  const auto in_word = [&](std::size_t i) {
    return std::isalnum(static_cast<unsigned char>(text[i])) != 0 || text[i] == '_';
  };
  dsl::Span span{offset, offset};
  while (span.begin > 0 && in_word(span.begin - 1)) --span.begin;
  while (span.end < text.size() && in_word(span.end)) ++span.end;
  while (span.begin < span.end && std::isdigit(static_cast<unsigned char>(text[span.begin])) != 0)
    ++span.begin;
  return span;
}

std::optional<std::string_view> code_before(std::string_view text, std::uint32_t offset) {
  std::string_view line = text.substr(0, offset);
  line.remove_prefix(line.rfind('\n') + 1);
  bool quoted = false;
  for (std::size_t i = 0; i < line.size(); ++i) {
    if (!quoted && line.substr(i).starts_with("//")) return std::nullopt;
    if (line[i] == '"') quoted = !quoted;
    if (quoted && line[i] == '\\') ++i;
  }
  return quoted ? std::nullopt : std::optional(line);
}

Meaning meaning_of(const Declaration& declaration, const Index& index) {
  if (declaration.role == Role::family) return {"family " + declaration.name->text, "A family of features."};
  std::vector<std::string> notes;
  if (!declaration.description.empty()) notes.emplace_back(declaration.description);
  if (const dsl::Type type = compiled_type(declaration, index.project.book()); type.valid())
    notes.push_back(fmt::format("It is {}.", with_unit(type, index.vocabulary)));
  if (declaration.role == Role::parameter)
    notes.push_back(fmt::format("A parameter of `{}`.", declaration.rule->type.text));
  if (!declaration.file->own && !declaration.file->pack->name.empty() && declaration.role != Role::pack)
    notes.push_back(fmt::format("From `{}`.", declaration.file->pack->name));
  return {excerpt_of(declaration), joined(notes, "\n\n")};
}

std::vector<Meaning> meanings_of_fact(std::string_view name, const Index& index) {
  std::vector<Meaning> meanings;
  for (const std::uint32_t number : index.facts(name)) {
    const dsl::Signature& fact = index.vocabulary.signatures[number];
    std::vector<std::string> arguments;
    arguments.reserve(fact.arguments.size());
    for (const dsl::Type type : fact.arguments) arguments.push_back(index.vocabulary.name_of(type));
    meanings.push_back(
        {arguments.empty() ? fact.name : fmt::format("{}({})", name, joined(arguments, ", ")),
         fmt::format("{}\n\nGives {}.", fact.description, with_unit(fact.result, index.vocabulary))});
  }
  return meanings;
}

Meaning meaning_of(const dsl::Unit& unit, const dsl::Vocabulary& vocabulary) {
  const dsl::Unit& usual = *std::ranges::find(dsl::units(), unit.type, &dsl::Unit::type);
  const std::string size =
      &usual == &unit ? "" : fmt::format(": {} {}", decimal(unit.scale / usual.scale, 6), usual.name);
  return {std::string(unit.name), fmt::format("A unit of {}{}.", vocabulary.name_of(unit.type), size)};
}

Hover hover(const Index& index, const ProjectFile& file, std::uint32_t offset) {
  const dsl::Source& source = *file.tree->source;
  const std::vector<const Occurrence*> here = index.at(file, offset);
  if (here.empty()) {
    const dsl::Span word = word_at(source.text, offset);
    const std::optional<std::string_view> before = code_before(source.text, word.begin);
    if (!before || word.begin == word.end) return {};
    const bool in_rule = std::ranges::any_of(index.rules, [&](const RuleNode& rule) {
      return rule.file == &file && rule.syntax->type.span.begin < offset && offset < rule.span.end;
    });
    const bool starts_line = before->find_first_not_of(" \t") == std::string_view::npos;
    return {word, meanings_by_spelling(source.at(word), starts_line, in_rule, index, file)};
  }
  const Occurrence& first = *here.front();
  Hover found{first.span, meanings_built_in(source.at(first.span), first.meant.role, index)};
  for (const Declaration& each : index.declarations_at(file, offset)) {
    found.meanings.push_back(meaning_of(each, index));
    if (each.role == Role::family || found.meanings.size() == kMostMeanings) break;
  }
  return found;
}

}  // namespace swarf::editing
