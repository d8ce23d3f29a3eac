#include "authoring/learn/proposal.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>

#include "authoring/learn/relations.hpp"
#include "dsl/parser.hpp"
#include "swarf/text.hpp"

namespace swarf::learn {
namespace {

/// `name = F2r` for one such face, and `name_2 = F2r` for each of several.
template <class Test>
std::string sizes(const Specimen& specimen, std::string_view name, std::string_view value,
                  const Test& has_it) {
  std::vector<std::size_t> numbers;
  for (std::size_t face = 0; face < specimen.bundle.count; ++face) {
    if (has_it(face)) numbers.push_back(face + 1);
  }
  std::string lines;
  for (const std::size_t number : numbers) {
    lines += fmt::format("  {}{} = {}\n", name, numbers.size() == 1 ? "" : fmt::format("_{}", number),
                         fmt::format(fmt::runtime(value), number));
  }
  return lines;
}

std::string parameters(const Specimen& specimen) {
  const auto having = [&](dsl::Surface surface) {
    return [&specimen, surface](std::size_t face) { return has_surface(specimen, face, surface); };
  };
  return "  width = bundle.width\n  depth = bundle.depth\n" +
         sizes(specimen, "diameter", "2 * F{}sx", having(dsl::Surface::cylinder)) +
         sizes(specimen, "radius", "F{}r", [&](std::size_t face) { return is_arc(specimen, face); }) +
         sizes(specimen, "angle", "F{}.angle", having(dsl::Surface::cone));
}

/// Lower-case ASCII words joined by `_`. The letters of Latin-1 lose their accents, and others are left out.
std::string slug(std::string_view name) {
  constexpr std::string_view from_c0 = "aaaaaaaceeeeiiiidnoooooxouuuuytsaaaaaaaceeeeiiiidnooooo_ouuuuyty";
  constexpr char latin_lead = '\xC3';
  constexpr unsigned first_trail = 0x80;
  std::string words;
  for (std::size_t i = 0; i < name.size(); ++i) {
    const char letter =
        name[i] == latin_lead ? from_c0[static_cast<unsigned char>(name[++i]) - first_trail] : name[i];
    if (letter >= 'A' && letter <= 'Z') {
      words += static_cast<char>(letter - 'A' + 'a');
    } else if ((letter >= 'a' && letter <= 'z') || (letter >= '0' && letter <= '9')) {
      words += letter;
    } else if (!words.empty() && words.back() != '_') {
      words += '_';
    }
  }
  if (words.ends_with('_')) words.pop_back();
  return words;
}

bool is_name(const std::string& word) {
  dsl::Diagnostics faults;
  const auto value =
      dsl::parse_expression(std::make_shared<const dsl::Source>(dsl::Source{"", word}), faults);
  return value && value->kind == dsl::syntax::Expr::Kind::name;
}

}  // namespace

void Proposal::add_guides(const Specimen& specimen) {
  const auto add = [&](std::vector<std::string>& types, dsl::FaceMask guide) {
    const std::string words = type_words(guide, specimen.outline().side);
    if (std::ranges::count(types, words) == 0) types.push_back(words);
  };
  add(before, specimen.before());
  add(after, specimen.after());
}

std::string Proposal::text(const Specimen& specimen, const std::string& example) const {
  std::string rule = fmt::format("/// {}\nfeature {} {} {{\n  family other\n  on {}\n{}  before {}\n",
                                 printable(origin), type, dsl::quoted(name), side_word(specimen),
                                 mirror ? "  mirror\n" : "", joined(before, " | "));
  std::size_t number = 0;
  for (const infer::Stretch& face : specimen.faces())
    rule += fmt::format("  F{} {}\n", ++number, type_words(face.type, specimen.outline().side));
  rule += fmt::format("  after {}\n\n", joined(after, " | "));
  for (const std::string& condition : conditions_of(specimen)) rule += "  where " + condition + "\n";
  if (!rule.ends_with("\n\n")) rule += '\n';
  return rule + parameters(specimen) + (example.empty() ? "" : "\n  " + example + "\n") + "}\n";
}

std::vector<std::string> conditions_of(const Specimen& specimen) {
  std::vector<std::string> conditions;
  for (const Relation& relation : essential(relations_of(specimen), specimen))
    conditions.push_back(relation.text);
  return conditions;
}

std::string type_for(const std::string& name, const dsl::RuleBook& book) {
  if (name.find_first_not_of(" \t\r\n") == std::string::npos) throw Error("a rule's name cannot be empty");
  if (valid_utf8(name) != name) throw Error(fmt::format("the name \"{}\" is not UTF-8", valid_utf8(name)));
  std::string stem = slug(name);
  if (!is_name(stem)) stem = stem.empty() ? "learned" : "learned_" + stem;
  // Names that differ only in letters that a type cannot hold are different names.
  const bool plain =
      std::ranges::all_of(name, [](char letter) { return isascii(letter) != 0; }) && stem == slug(name);
  for (const dsl::Rule& rule : book.rules) {
    if (rule.name == name || (plain && rule.type == stem)) {
      throw Error(fmt::format("the name {} is taken by `{}` at {}:{}; choose another, or widen that rule",
                              dsl::quoted(name), rule.type, rule.source().name, rule.line));
    }
  }
  std::string type = stem;
  for (int number = 2; std::ranges::count(book.rules, std::string_view(type), &dsl::Rule::type) > 0; ++number)
    type = fmt::format("{}_{}", stem, number);
  return type;
}

}  // namespace swarf::learn
