// Walks every file of a project, and notes what each name stands for. Names are looked up in the compiler's
// order.
#include <algorithm>

#include "authoring/editing/glossary.hpp"
#include "authoring/editing/index.hpp"
#include "dsl/emitter.hpp"

namespace swarf::editing {
namespace {

namespace syntax = dsl::syntax;

class Walk {
 public:
  explicit Walk(Index& index) : index_(index) {
    for (const RuleNode& rule : index.rules) nodes_[rule.syntax] = &rule;
  }

  void file(const ProjectFile& file) {
    place_ = {&file};
    for (const syntax::PackLine& line : file.tree->packs)
      declare({Role::pack}, {Role::pack, &file, &line.name, line.span, line.description});
    for (const syntax::Need& need : file.tree->needs) note(need.text, need.span, {Role::pack}, {Role::pack});
    for (const syntax::Table& each : file.tree->tables) table(each);
    for (const syntax::Definition& each : file.tree->definitions) definition(each);
    for (const syntax::Rule& each : file.tree->rules) rule(*nodes_.at(&each));
  }

 private:
  /// Within which a name means one symbol.
  struct Realm {
    Role role;
    const void* owner = nullptr;
  };

  void note(std::string_view name, dsl::Span span, Realm realm, const Declaration& meant,
            bool declares = false) {
    // Not every word of a tree is written in its file.
    if (name.empty() || span.end > place_.file->text().size() || place_.file->tree->source->at(span) != name)
      return;
    const auto entry = symbols_.try_emplace({realm.role, realm.owner, name}, symbols_.size()).first;
    index_.occurrences.push_back({place_.file, span, entry->second, declares, meant});
  }

  void declare(Realm realm, const Declaration& declaration) {
    note(declaration.name->text, declaration.name->span, realm, declaration, true);
  }

  /// A name is one symbol from the furthest ancestor that has it down through all its refinements.
  static Realm realm_of(const RuleNode& rule, std::string_view name) {
    const RuleNode* owner = &rule;
    for (const RuleNode* each : rule.lineage) {
      if (each->declared.contains(name) || each->used.contains(name)) owner = each;
    }
    return {Role::binding, owner};
  }

  /// A variable is known by its place in the text, since the tree holds the middle of `a < b < c` twice.
  [[nodiscard]] Realm realm_of(const syntax::Word& variable) const {
    return {Role::variable, place_.file->text().data() + variable.span.begin};
  }

  bool local(std::string_view name, dsl::Span span) {
    for (std::size_t i = place_.variables.size(); i-- > 0;) {
      const Declaration& variable = place_.variables[i].declaration;
      if (variable.name->text != name) continue;
      note(name, span, realm_of(*variable.name), variable);
      return true;
    }
    if (place_.rule == nullptr) return false;
    const Declaration* line = inherited(*place_.rule, name);
    if (line == nullptr && !place_.rule->lent.contains(name)) return false;
    note(name, span, realm_of(*place_.rule, name), line != nullptr ? *line : Declaration{});
    return true;
  }

  void global(const syntax::Word& word) {
    if (const dsl::Shared* shared = index_.shared(word.text, *place_.file)) {
      note(word.text, word.span, {Role::value, shared}, index_.declaration_of(*shared));
    } else if (!index_.facts(word.text).empty()) {
      note(word.text, word.span, {Role::fact}, {Role::fact});
    }
  }

  void name(const syntax::Word& word) {
    if (local(word.text, word.span)) return;
    const auto is_run = [this](std::string_view face) {
      const syntax::Expr alone{.kind = syntax::Expr::Kind::name, .word = {std::string(face)}};
      return index_.sort_of(alone, place_).type == index_.vocabulary.in_runs();
    };
    const auto [face, measure] = dsl::split_shorthand(word.text, is_run);
    if (face.empty()) return global(word);
    const auto middle = static_cast<std::uint32_t>(word.span.begin + face.size());
    local(face, {word.span.begin, middle});
    note(measure, {middle, word.span.end}, {Role::fact}, {Role::fact});
  }

  void member(const syntax::Expr& expr) {
    const Sort sort = index_.sort_of(expr.operands[0], place_);
    auto [known, added] =
        members_.try_emplace({sort.type == index_.vocabulary.found_by_rules(), sort.table, sort.selector});
    if (added) known->second = index_.members(sort);
    bool found = false;
    for (const Declaration& each : known->second) {
      if (each.name->text != expr.word.text) continue;
      found = true;
      note(expr.word.text, expr.word.span,
           each.rule != nullptr ? realm_of(*nodes_.at(each.rule), expr.word.text)
                                : Realm{Role::column, sort.table},
           each);
    }
    if (!found) global(expr.word);
  }

  void types(const std::vector<syntax::Alternative>& alternatives, dsl::Type of) {
    if (of != index_.vocabulary.found_by_rules()) return;
    for (const syntax::Alternative& words : alternatives) {
      if (words[0].text != "any") note(words[0].text, words[0].span, {Role::rule}, {Role::rule});
    }
  }

  void bind(const syntax::Word& word, dsl::Span whole, const Sort& sort) {
    place_.variables.push_back({{Role::variable, place_.file, &word, whole}, sort});
    declare(realm_of(word), place_.variables.back().declaration);
  }

  void loop(const syntax::Expr& expr) {
    note(expr.word.text, expr.word.span, {Role::function}, {Role::function});
    expression(expr.operands[1]);
    bind(expr.operands[0].word, {expr.operands[0].span.begin, expr.operands[1].span.end},
         index_.sort_of(expr.operands[1], place_));
    expression(expr.operands[2]);
    place_.variables.pop_back();
  }

  void expression(const syntax::Expr& expr) {
    using Kind = syntax::Expr::Kind;
    if (expr.kind == Kind::over) return loop(expr);
    if (expr.kind == Kind::number) note(expr.word.text, expr.word.span, {Role::unit}, {Role::unit});
    if (expr.kind == Kind::name) name(expr.word);
    if (expr.kind == Kind::member) member(expr);
    if (expr.kind == Kind::is) types(expr.types, index_.sort_of(expr.operands[0], place_).type);
    if (expr.kind == Kind::call) {
      const bool own =
          index_.shared(expr.word.text, *place_.file) != nullptr || !index_.facts(expr.word.text).empty();
      if (own) global(expr.word);
      if (!own && find_term(expr.word.text, Use::function) != nullptr)
        note(expr.word.text, expr.word.span, {Role::function}, {Role::function});
    }
    for (const syntax::Expr& operand : expr.operands) expression(operand);
  }

  void table(const syntax::Table& written) {
    const dsl::Shared* shared = index_.shared(written.name.text, *place_.file);
    declare({Role::value, shared},
            {Role::table, place_.file, &written.name, written.span, written.description});
    for (const syntax::Column& column : written.columns) {
      const dsl::Span whole{column.name.span.begin, std::max(column.name.span.end, column.unit.span.end)};
      declare({Role::column, shared}, {Role::column, place_.file, &column.name, whole});
    }
  }

  void definition(const syntax::Definition& written) {
    const Role role = written.kind == syntax::Definition::Kind::predicate ? Role::predicate : Role::value;
    declare({Role::value, index_.shared(written.name.text, *place_.file)},
            {role, place_.file, &written.name, written.span, written.description});
    for (const syntax::Argument& argument : written.arguments) {
      dsl::Type type = index_.vocabulary.type_named(argument.type.text).value_or(dsl::Type{});
      type.depth = 0;
      bind(argument.name, {argument.name.span.begin, argument.type.span.end}, {type});
      note(argument.type.text, argument.type.span, {Role::type}, {Role::type});
    }
    expression(written.value);
    place_.variables.clear();
  }

  /// The items of a list are reported as `side_1`, `side_2` and so on.
  void expected(const syntax::Word& word) {
    if (local(word.text, word.span)) return;
    const std::size_t end = word.text.find_last_not_of("0123456789");
    if (end + 1 == word.text.size() || word.text[end] != '_') return;
    local(std::string_view(word.text).substr(0, end),
          {word.span.begin, static_cast<std::uint32_t>(word.span.begin + end)});
  }

  void heading(const RuleNode& node) {
    const syntax::Rule& written = *node.syntax;
    const auto declaration = [](const RuleNode& of, const syntax::Word& type) {
      return Declaration{Role::rule, of.file, &type, of.span, of.syntax->description, of.syntax};
    };
    // Lines choose features by type or family alike, in whatever pack. Nothing chooses a check.
    declare({node.keyword == "feature" ? Role::rule : Role::keyword}, declaration(node, written.type));
    if (written.mirror) declare({Role::rule}, declaration(node, written.mirror->type));
    declare({Role::rule}, {Role::family, node.file, &written.family, written.family.span, {}, &written});
    if (node.lineage.size() > 1) {
      const RuleNode& parent = *node.lineage[1];
      note(written.parent.text, written.parent.span, {Role::rule}, declaration(parent, parent.syntax->type));
    }
  }

  void rule(const RuleNode& node) {
    const syntax::Rule& written = *node.syntax;
    place_.rule = &node;
    heading(node);
    const auto line_named = [&](const syntax::Word& word) {
      note(word.text, word.span, realm_of(node, word.text), node.declared.at(word.text), true);
    };
    for (const syntax::Binding& line : written.bindings) {
      line_named(line.name);
      types(line.types, node.subject);
      if (line.chain) local(line.chain->base.text, line.chain->base.span);
      if (line.source) expression(*line.source);
    }
    for (const syntax::Word& word : written.pieces) local(word.text, word.span);
    for (const syntax::Virtual& line : written.virtuals) local(line.name.text, line.name.span);
    for (const syntax::Definition& line : written.definitions) {
      line_named(line.name);
      expression(line.value);
    }
    for (const syntax::Expr& condition : written.conditions) expression(condition);
    for (const syntax::Example& example : written.examples) {
      for (const syntax::Expectation& each : example.gives) {
        expected(each.name);
        place_.rule = nullptr;
        expression(each.value);
        place_.rule = &node;
      }
    }
    place_.rule = nullptr;
  }

  Index& index_;
  Place place_;
  std::map<const syntax::Rule*, const RuleNode*> nodes_;
  std::map<std::tuple<Role, const void*, std::string_view>, std::size_t> symbols_;
  std::map<std::tuple<bool, const void*, const void*>, std::vector<Declaration>> members_;
};

}  // namespace

void find_occurrences(Index& index) {
  Walk walk(index);
  for (const ProjectFile& file : index.project.files) walk.file(file);
}

}  // namespace swarf::editing
