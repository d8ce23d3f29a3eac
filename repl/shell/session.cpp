// Looking up what a command names.
#include "repl/shell/session.hpp"

#include <charconv>

#include "repl/command.hpp"

namespace swarf::repl {

const Part& Session::part() const {
  if (!loaded) throw Error("no part is loaded; use `load PART`");
  return *loaded;
}

WrittenRule Session::rule(const std::string& type_or_name) const {
  if (type_or_name.empty()) throw UsageError("a rule is missing");
  if (const std::optional<WrittenRule> found = find_rule(bench.rules(), type_or_name)) return *found;
  throw Error("no loaded rule is called `" + type_or_name + "`; `rules WORD` searches them");
}

WrittenRule Session::written(const std::string& name) const {
  const std::optional<WrittenRule> definition = find_definition(bench.rules(), name);
  return definition && !find_rule(bench.rules(), name) ? *definition : rule(name);
}

bool names_faces(std::string_view word) {
  return !word.empty() && word.find_first_not_of("0123456789#, ") == std::string_view::npos;
}

Faces parse_faces(std::string_view text) {
  constexpr std::string_view kBetween = "#, \t";
  const auto refusal = [text] {
    return UsageError("`" + std::string(text) + "` is not a face id, or a list of them");
  };
  Faces faces;
  for (std::size_t at = text.find_first_not_of(kBetween); at < text.size();) {
    const auto [end, failure] = std::from_chars(&text[at], text.data() + text.size(), faces.emplace_back());
    if (failure != std::errc()) throw refusal();
    at = text.find_first_not_of(kBetween, static_cast<std::size_t>(end - text.data()));
  }
  if (faces.empty()) throw refusal();
  return faces;
}

}  // namespace swarf::repl
