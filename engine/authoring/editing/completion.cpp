// Offers the words that may stand at a place. The statement that is being typed seldom parses, so it is read
// as tokens; the rest of the file is read from its tree.
#include <fmt/core.h>

#include <algorithm>

#include "authoring/editing/assistance.hpp"
#include "dsl/parser.hpp"
#include "dsl/tokens.hpp"

namespace swarf::editing {
namespace {

using Tokens = std::span<const dsl::Token>;

/// A statement is followed back no further than this many bytes.
constexpr std::size_t kLongestStatement = 4000;

bool is_among(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::ranges::find(words, word) != words.end();
}

int bracket_step(const dsl::Token& token) {
  return is_among(token.text, {"(", "["}) ? 1 : is_among(token.text, {")", "]"}) ? -1 : 0;
}

/// Whether no statement goes on with this line, even after a bracket that was never closed.
bool starts_afresh(const dsl::TokenLine& line) {
  return !line.tokens.empty() &&
         (line.tokens[0].text == "}" || is_among(line.tokens[0].text, {"where", "let", "predicate"}));
}

/// The tokens of the statement that `text` ends in.
std::vector<dsl::Token> last_statement(std::string_view text) {
  if (text.size() > kLongestStatement) text.remove_prefix(text.size() - kLongestStatement);
  std::vector<dsl::TokenLine> lines = dsl::tokenize(text);
  if (text.ends_with('\n')) lines.emplace_back();
  std::vector<dsl::Token> tokens;
  int depth = 0;
  for (const dsl::TokenLine& line : lines) {
    const bool open =
        !tokens.empty() && is_among(tokens.back().text, {"+",   "-",  "*",  "/",    "=",    "<",    ">",
                                                         "<=",  ">=", "!=", "|",    ",",    "and",  "or",
                                                         "not", "in", "if", "then", "else", "where"});
    const bool joins =
        !line.tokens.empty() && is_among(line.tokens[0].text, {"and", "or", "then", "else", "gives"});
    if ((depth <= 0 && !open && !joins) || starts_afresh(line)) {
      tokens.clear();
      depth = 0;
    }
    for (const dsl::Token& token : line.tokens) {
      depth += bracket_step(token);
      tokens.push_back(token);
      if (!is_among(token.text, {";", "{", "}"})) continue;
      tokens.clear();
      depth = 0;
    }
  }
  return tokens;
}

/// The expression that the tokens make, if they make one.
std::optional<dsl::syntax::Expr> expression_of(Tokens tokens) {
  if (tokens.empty()) return std::nullopt;
  const std::string text(tokens.front().text.begin(), tokens.back().text.end());
  dsl::Diagnostics unheard;
  return dsl::parse_expression(std::make_shared<const dsl::Source>(dsl::Source{"", text}), unheard);
}

/// The operand that the tokens end in, such as `first(r in taps: true)` or `walls[1].axis`.
Tokens last_operand(Tokens tokens) {
  std::size_t begin = tokens.size();
  for (int depth = 0; begin > 0; --begin) {
    const dsl::Token& token = tokens[begin - 1];
    const bool attached = begin == tokens.size() || !tokens[begin].spaced;
    const bool fits = token.kind == dsl::Token::Kind::word || token.text == "." || bracket_step(token) < 0;
    if (depth == 0 && !(attached && fits)) break;
    depth -= bracket_step(token);
  }
  return tokens.subspan(begin);
}

class Completer {
 public:
  Completer(const Index& index, const ProjectFile& file, std::uint32_t offset)
      : index_(index),
        tokens_(last_statement(std::string_view(file.text()).substr(0, offset))),
        place_{&file} {
    for (const RuleNode& rule : index.rules) {
      const bool unclosed = rule.syntax->span.end == 0;
      if (rule.file != &file || offset <= rule.span.begin || offset >= rule.span.end + (unclosed ? 1 : 0))
        continue;
      if (file.tree->source->at({rule.span.begin, offset}).find('{') != std::string_view::npos)
        place_.rule = &rule;
    }
    find_variables();
  }

  std::vector<Offer> run() {
    if (tokens_.empty()) {
      terms(place_.rule != nullptr ? Use::line : Use::item);
    } else if (tokens_.back().text == "." && tokens_.front().text != "needs") {
      members();
    } else if (const std::optional<Tokens> tested = tested_operand()) {
      types(sort_of(*tested).type);
    } else if (in_expression()) {
      if (tokens_.back().kind == dsl::Token::Kind::number) units();
      if (tokens_.back().kind != dsl::Token::Kind::number) values();
      terms(Use::operation);
    } else if (place_.rule != nullptr) {
      rest_of_line();
    } else {
      rest_of_item();
    }
    return std::move(offers_);
  }

 private:
  void offer(std::string_view word, Role role, Meaning meaning = {}) {
    if (!word.empty() && offered_.emplace(word).second)
      offers_.push_back({std::string(word), role, std::move(meaning)});
  }

  void offer(const Declaration& declaration) {
    if (!offered_.contains(declaration.name->text))
      offer(declaration.name->text, declaration.role, meaning_of(declaration, index_));
  }

  [[nodiscard]] bool has(std::string_view word) const {
    return std::ranges::count(tokens_, word, &dsl::Token::text) > 0;
  }
  [[nodiscard]] bool in_expression() const { return has("=") || has("where") || has("in"); }

  [[nodiscard]] Sort sort_of(Tokens tokens) {
    std::optional<dsl::syntax::Expr> expr = expression_of(tokens);
    return expr ? index_.sort_of(*expr, place_) : Sort{};
  }

  /// The arguments of the definition, and the variables of the loops that are still open.
  void find_variables() {
    std::vector<std::size_t> outer;  // How many variables there were at each open bracket.
    const auto add = [this](const dsl::Token& name, const Sort& sort) {
      place_.variables.push_back(
          {{.name = &names_.emplace_back(dsl::syntax::Word{std::string(name.text)})}, sort});
    };
    bool heading = place_.rule == nullptr;
    for (auto token = tokens_.begin(); token != tokens_.end(); ++token) {
      const Tokens rest(token, tokens_.end());
      heading = heading && token->text != "=";
      if (heading) {
        if (rest.size() < 3 || rest[1].text != ":") continue;
        dsl::Type type = index_.vocabulary.type_named(rest[2].text).value_or(dsl::Type{});
        type.depth = 0;
        add(*token, {type});
      } else if (bracket_step(*token) > 0) {
        outer.push_back(place_.variables.size());
        if (rest.size() > 3 && rest[2].text == "in") add(rest[1], sort_of(up_to_colon(rest.subspan(3))));
      } else if (bracket_step(*token) < 0 && !outer.empty()) {
        place_.variables.resize(outer.back());
        outer.pop_back();
      }
    }
  }

  static Tokens up_to_colon(Tokens tokens) {
    int depth = 0;
    for (std::size_t i = 0; i < tokens.size(); ++i) {
      depth += bracket_step(tokens[i]);
      if (depth == 0 && tokens[i].text == ":") return tokens.first(i);
    }
    return {};
  }

  /// What stands before `is`, if only types have followed it.
  [[nodiscard]] std::optional<Tokens> tested_operand() const {
    for (std::size_t i = tokens_.size(); i-- > 0;) {
      if (tokens_[i].text == "is") return last_operand(Tokens(tokens_).first(i));
      const bool type =
          tokens_[i].kind == dsl::Token::Kind::word && find_term(tokens_[i].text, Use::operation) == nullptr;
      if (!type && tokens_[i].text != "|") break;
    }
    return std::nullopt;
  }

  void terms(Use use) {
    const Role role = use == Use::function    ? Role::function
                      : use == Use::face_type ? Role::type
                                              : Role::keyword;
    for (const Term& term : glossary()) {
      if (term.use == use) offer(term.word, role, {std::string(term.form), std::string(term.meaning)});
    }
  }

  void units() {
    for (const dsl::Unit& unit : dsl::units())
      offer(unit.name, Role::unit, meaning_of(unit, index_.vocabulary));
  }

  void families() {
    for (const RuleNode& rule : index_.rules) offer(rule.family, Role::family, {"", "A family of features."});
  }

  void rule_types(std::string_view keyword = "feature") {
    for (const RuleNode& rule : index_.rules) {
      if (rule.keyword != keyword || &rule == place_.rule) continue;
      Declaration heading{Role::rule, rule.file, &rule.syntax->type, rule.span, rule.syntax->description};
      offer(heading);
      if (!rule.syntax->mirror) continue;
      heading.name = &rule.syntax->mirror->type;
      offer(heading);
    }
  }

  void types(dsl::Type of) {
    const dsl::ObjectKind* kind = index_.vocabulary.kind_of(of);
    if (kind == nullptr || kind->typing == dsl::ObjectKind::Typing::surfaces) terms(Use::face_type);
    if (kind == nullptr || kind->typing == dsl::ObjectKind::Typing::rules) {
      families();
      rule_types();
    }
    if (kind == nullptr) return;
    for (const std::string_view word : kind->words) offer(word, Role::type);
    offer("any", Role::type);
  }

  void lines_of_rule(std::optional<Role> only = {}) {
    for (const RuleNode* rule : place_.rule->lineage) {
      for (const auto& line : rule->declared) {
        if (!only || line.second.role == *only) offer(line.second);
      }
    }
  }

  /// The definitions, tables and facts. With `owner`, those that may follow its dot.
  void globals(const Sort* owner = nullptr, bool with_facts = true) {
    const auto takes = [&](dsl::Type type) {
      type.depth = 0;
      return !owner->type.valid() || type == owner->type;
    };
    for (const std::string_view name : index_.shared_and_fact_names()) {
      if (const dsl::Shared* shared = index_.shared(name, *place_.file)) {
        const dsl::syntax::Definition* written = shared->definition;
        if (owner == nullptr ||
            (written != nullptr && written->arguments.size() == 1 &&
             takes(index_.vocabulary.type_named(written->arguments[0].type.text).value_or(dsl::Type{}))))
          offer(index_.declaration_of(*shared));
      } else if (with_facts) {
        const std::vector<Meaning> meanings = meanings_of_fact(name, index_);
        for (std::size_t i = 0; i < meanings.size(); ++i) {
          const std::vector<dsl::Type>& arguments =
              index_.vocabulary.signatures[index_.facts(name)[i]].arguments;
          if (owner == nullptr || (arguments.size() == 1 && takes(arguments[0])))
            offer(name, Role::fact, meanings[i]);
        }
      }
    }
  }

  void values() {
    for (const Variable& variable : place_.variables) offer(variable.declaration.name->text, Role::variable);
    if (place_.rule != nullptr) lines_of_rule();
    terms(Use::function);
    globals();
  }

  void members() {
    const Tokens operand = last_operand(Tokens(tokens_).first(tokens_.size() - 1));
    if (operand.empty()) return;
    const Sort sort = sort_of(operand);
    for (const Declaration& each : index_.members(sort)) offer(each);
    globals(&sort);
  }

  void rest_of_line() {
    const std::string_view first = tokens_.front().text;
    if (first == "family") return families();
    if (first == "refines") return rule_types();
    if (first == "severity") return terms(Use::severity);
    if (first == "on") {
      terms(Use::side);
      for (const dsl::ObjectKind& kind : index_.vocabulary.kinds)
        offer(kind.on, Role::keyword, {"", std::string(kind.description)});
    } else if (is_among(first, {"example", "counterexample"})) {
      if (has("gives")) return lines_of_rule(Role::parameter);
      terms(tokens_.size() == 1 ? Use::side : Use::example);
    } else if (is_among(first, {"pieces", "virtual"}) || is_among(tokens_.back().text, {"on", "within"})) {
      lines_of_rule(Role::binding);
    } else if (!is_among(first, {"let", "priority", "mirror"}) && tokens_.back().text != "guide") {
      types(place_.rule->subject);
      terms(Use::binding);
    }
  }

  void rest_of_item() {
    const std::string_view first = tokens_.front().text;
    if (first == "needs") {
      for (const ProjectFile& file : index_.project.files) {
        for (const dsl::syntax::PackLine& line : file.tree->packs) {
          if (!file.own) offer({Role::pack, &file, &line.name, line.span, line.description});
        }
      }
    } else if (tokens_.back().text == ":") {
      for (const std::string_view word : index_.vocabulary.type_words()) offer(word, Role::type);
    } else if (tokens_.size() > 1 && tokens_[tokens_.size() - 2].text == "table") {
      terms(Use::table);
    } else if (first == "override" && tokens_.size() == 1) {
      terms(Use::item);
    } else if (first == "override" && tokens_.size() == 2) {
      if (is_among(tokens_[1].text, {"let", "predicate", "table"})) return globals(nullptr, false);
      rule_types(tokens_[1].text);
    }
  }

  const Index& index_;
  std::vector<dsl::Token> tokens_;
  Place place_;
  std::deque<dsl::syntax::Word> names_;  ///< Of the variables.
  std::set<std::string> offered_;
  std::vector<Offer> offers_;
};

}  // namespace

Completion complete(const Index& index, const ProjectFile& file, std::uint32_t offset) {
  const std::optional<std::string_view> line = code_before(file.text(), offset);
  if (!line) return {{offset, offset}};
  std::uint32_t begin = std::min(word_at(file.text(), offset).begin, offset);
  if (line->starts_with("needs "))  // A pack's name has dots in it.
    begin = offset - static_cast<std::uint32_t>(line->size() - line->rfind(' ') - 1);
  return {{begin, offset}, Completer(index, file, begin).run()};
}

}  // namespace swarf::editing
