#include "authoring/editing/index.hpp"

#include <algorithm>

#include "dsl/tokens.hpp"

namespace swarf::editing {
namespace {

using dsl::syntax::Expr;

/// Definitions may be circular while they are typed, so working out a sort gives up after this many steps.
constexpr int kSortSteps = 64;
/// More than the compiler allows, and an end to rules that refine each other.
constexpr std::size_t kLongestLineage = 20;

std::unique_ptr<dsl::RuleBook> book_of_names(const dsl::RuleBook& book) {
  auto names = std::make_unique<dsl::RuleBook>();
  names->vocabulary = book.vocabulary;
  names->packs = book.packs;
  return names;
}

void collect_names(const Expr& expr, std::set<std::string_view>& names) {
  if (expr.kind == Expr::Kind::name) names.insert(expr.word.text);
  if (expr.kind != Expr::Kind::over) {
    for (const Expr& operand : expr.operands) collect_names(operand, names);
    return;
  }
  std::set<std::string_view> inside;
  collect_names(expr.operands[2], inside);
  inside.erase(expr.operands[0].word.text);
  names.merge(inside);
  collect_names(expr.operands[1], names);
}

RuleNode node_of(const dsl::syntax::Rule& rule, const ProjectFile& file, std::uint32_t next) {
  RuleNode node{&file, &rule, {rule.span.begin, rule.span.end == 0 ? next : rule.span.end}};
  const std::string_view text = file.tree->source->at(node.span);
  for (const dsl::TokenLine& line : dsl::tokenize(text.substr(0, text.find('\n')))) {
    const std::size_t first = rule.overrides ? 1 : 0;
    if (line.tokens.size() > first) node.keyword = line.tokens[first].text;
  }
  for (const dsl::syntax::Binding& line : rule.bindings) {
    const dsl::Span whole = line.span.end == 0 ? line.name.span : line.span;
    node.declared.try_emplace(line.name.text,
                              Declaration{Role::binding, &file, &line.name, whole, {}, &rule});
    if (line.chain) node.used.insert(line.chain->base.text);
    if (line.source) collect_names(*line.source, node.used);
  }
  for (const dsl::syntax::Definition& line : rule.definitions) {
    const Role role = line.kind == dsl::syntax::Definition::Kind::parameter ? Role::parameter : Role::value;
    node.declared.try_emplace(line.name.text, Declaration{role, &file, &line.name, line.span, {}, &rule});
    collect_names(line.value, node.used);
  }
  for (const dsl::syntax::Word& name : rule.pieces) node.used.insert(name.text);
  for (const dsl::syntax::Virtual& line : rule.virtuals) node.used.insert(line.name.text);
  for (const Expr& condition : rule.conditions) collect_names(condition, node.used);
  return node;
}

/// As the compiler chooses: the pack's own rule, then that of a pack that it needs, then the one loaded last.
const RuleNode* parent_among(const std::deque<RuleNode>& rules, const RuleNode& child) {
  if (child.syntax->parent.text.empty()) return nullptr;
  const RuleNode* found = nullptr;
  int nearest = 0;
  for (const RuleNode& rule : rules) {
    if (rule.syntax->type.text != child.syntax->parent.text || &rule == &child || rule.keyword != "feature")
      continue;
    const dsl::Pack* pack = rule.file->pack;
    const int nearness = pack == child.file->pack ? 3 : dsl::needs(*child.file->pack, *pack) ? 2 : 1;
    if (nearness < nearest || (nearness == nearest && found->file->pack == pack)) continue;
    nearest = nearness;
    found = &rule;
  }
  return found;
}

dsl::Type subject_of(const RuleNode& rule, const dsl::Vocabulary& vocabulary) {
  if (rule.keyword != "feature") return vocabulary.found_by_rules();
  for (const RuleNode* each : rule.lineage) {
    if (each->syntax->on.empty()) continue;
    const dsl::Type searched = vocabulary.searched_on(each->syntax->on.front().text);
    return searched.valid() ? searched : vocabulary.in_runs();
  }
  return vocabulary.in_runs();
}

/// Whether features of this sort may get parameters from the rule.
bool contributes(const RuleNode& rule, const Sort& sort) {
  if (rule.keyword != "feature") return rule.keyword != "check";
  return sort.selector == nullptr ||
         std::ranges::any_of(*sort.selector, [&](const dsl::syntax::Alternative& words) {
           const std::string& word = words.front().text;
           return word == "any" || word == rule.syntax->type.text || word == rule.family ||
                  (rule.syntax->mirror && word == rule.syntax->mirror->type.text);
         });
}

}  // namespace

const Declaration* inherited(const RuleNode& rule, std::string_view name) {
  for (const RuleNode* each : rule.lineage) {
    if (const auto found = each->declared.find(name); found != each->declared.end()) return &found->second;
  }
  return nullptr;
}

Index::Index(const Project& indexed)
    : project(indexed),
      vocabulary(*indexed.book().vocabulary),
      names_(book_of_names(indexed.book())),
      scope_(*names_, unheard_) {
  for (const ProjectFile& file : project.files) {
    const std::vector<dsl::syntax::Rule>& written = file.tree->rules;
    for (std::size_t i = 0; i < written.size(); ++i) {
      const std::size_t next = i + 1 < written.size() ? written[i + 1].span.begin : file.text().size();
      rules.push_back(node_of(written[i], file, static_cast<std::uint32_t>(next)));
    }
  }
  link_rules();
  find_occurrences(*this);
}

void Index::link_rules() {
  std::map<const RuleNode*, const RuleNode*> parents;
  std::map<const RuleNode*, std::set<std::string_view>> lent;
  for (const RuleNode& rule : rules) parents[&rule] = parent_among(rules, rule);
  for (RuleNode& rule : rules) {
    for (const RuleNode* each = &rule; each != nullptr && rule.lineage.size() < kLongestLineage;
         each = parents[each]) {
      rule.lineage.push_back(each);
      if (rule.family.empty()) rule.family = each->syntax->family.text;
      if (each == &rule) continue;
      for (const auto& line : rule.declared) lent[each].insert(line.first);
    }
    rule.subject = subject_of(rule, vocabulary);
  }
  for (RuleNode& rule : rules) rule.lent = std::move(lent[&rule]);
}

std::vector<const Occurrence*> Index::at(const ProjectFile& file, std::uint32_t offset) const {
  std::vector<const Occurrence*> inside;
  std::vector<const Occurrence*> ending;
  for (const Occurrence& each : occurrences) {
    if (each.file == &file && each.span.begin <= offset && offset <= each.span.end)
      (offset < each.span.end ? inside : ending).push_back(&each);
  }
  return inside.empty() ? ending : inside;
}

std::vector<const Occurrence*> Index::references_at(const ProjectFile& file, std::uint32_t offset) const {
  std::set<std::size_t> symbols;
  for (const Occurrence* each : at(file, offset)) symbols.insert(each->symbol);
  std::map<std::pair<const ProjectFile*, std::uint32_t>, const Occurrence*> places;
  for (const Occurrence& each : occurrences) {
    if (symbols.contains(each.symbol)) places.try_emplace({each.file, each.span.begin}, &each);
  }
  std::vector<const Occurrence*> found;
  found.reserve(places.size());
  for (const auto& place : places) found.push_back(place.second);
  return found;
}

std::vector<Declaration> Index::declarations_at(const ProjectFile& file, std::uint32_t offset) const {
  std::vector<Declaration> found;
  for (const Occurrence* each : at(file, offset)) {
    if (each->meant.file != nullptr) found.push_back(each->meant);
  }
  if (!found.empty()) return found;
  for (const Occurrence* each : references_at(file, offset)) {
    if (each->declares) found.push_back(each->meant);
  }
  if (std::ranges::count(found, Role::rule, &Declaration::role) > 0)
    std::erase_if(found, [](const Declaration& each) { return each.role == Role::family; });
  return found;
}

const dsl::Shared* Index::shared(std::string_view name, const ProjectFile& file) const {
  const dsl::Pack* asking = names_->packs.data() + (file.pack - project.book().packs.data());
  const dsl::Shared* found = scope_.shared(name, asking);
  const bool hidden = std::ranges::any_of(facts(name), [&](std::uint32_t fact) {
    return asking->tier == dsl::Tier::standard || !vocabulary.signatures[fact].yields;
  });
  return found == nullptr || (hidden && found->origin.pack != asking) ? nullptr : found;
}

Declaration Index::declaration_of(const dsl::Shared& shared) const {
  const ProjectFile* file = project.file_of(shared.origin.file->source);
  if (const dsl::syntax::Definition* written = shared.definition) {
    const bool predicate = written->kind == dsl::syntax::Definition::Kind::predicate;
    return {predicate ? Role::predicate : Role::value, file, &written->name, written->span,
            written->description};
  }
  const dsl::syntax::Table& table = *names_->tables[shared.table].syntax;
  return {Role::table, file, &table.name, table.span, table.description};
}

std::vector<Declaration> Index::members(const Sort& sort) const {
  std::vector<Declaration> found;
  if (sort.table != nullptr) {
    const ProjectFile* file = declaration_of(*sort.table).file;
    for (const dsl::syntax::Column& column : names_->tables[sort.table->table].syntax->columns) {
      const dsl::Span whole{column.name.span.begin, std::max(column.name.span.end, column.unit.span.end)};
      found.push_back({Role::column, file, &column.name, whole});
    }
  }
  if (sort.type != vocabulary.found_by_rules()) return found;
  std::set<const Declaration*> seen;
  for (const RuleNode& rule : rules) {
    if (!contributes(rule, sort)) continue;
    for (const RuleNode* each : rule.lineage) {
      for (const auto& [name, line] : each->declared) {
        if (line.role == Role::parameter && inherited(rule, name) == &line && seen.insert(&line).second)
          found.push_back(line);
      }
    }
  }
  return found;
}

Sort Index::sort_of(const Expr& expr, const Place& place) const {
  int steps = kSortSteps;
  return sort_of(expr, place, steps);
}

Sort Index::sort_of_global(std::string_view name, const Place& place, int& steps) const {
  if (const dsl::Shared* found = shared(name, *place.file)) {
    if (found->definition == nullptr) return {{dsl::Kind::row}, found};
    Place inside{declaration_of(*found).file};
    for (const dsl::syntax::Argument& argument : found->definition->arguments) {
      dsl::Type type = vocabulary.type_named(argument.type.text).value_or(dsl::Type{});
      type.depth = 0;
      inside.variables.push_back({{.name = &argument.name}, {type}});
    }
    return sort_of(found->definition->value, inside, steps);
  }
  dsl::Type result;
  for (const std::uint32_t fact : facts(name)) {
    dsl::Type own = vocabulary.signatures[fact].result;
    own.depth = 0;
    if (result.valid() && own != result) return {};
    result = own;
  }
  return {result};
}

Sort Index::sort_of(const Expr& expr, const Place& place, int& steps) const {
  if (--steps < 0) return {};
  const std::string& name = expr.word.text;
  switch (expr.kind) {
    case Expr::Kind::index:
    case Expr::Kind::list: return expr.operands.empty() ? Sort{} : sort_of(expr.operands[0], place, steps);
    case Expr::Kind::conditional: return sort_of(expr.operands[1], place, steps);
    case Expr::Kind::call:
    case Expr::Kind::member: return sort_of_global(name, place, steps);
    case Expr::Kind::over: {
      const Sort item = sort_of(expr.operands[1], place, steps);
      if (name != "each") return name == "first" || name == "select" || name == "sort" ? item : Sort{};
      Place inside = place;
      inside.variables.push_back({{.name = &expr.operands[0].word}, item});
      return sort_of(expr.operands[2], inside, steps);
    }
    case Expr::Kind::name: break;
    default: return {};
  }
  for (std::size_t i = place.variables.size(); i-- > 0;) {
    if (place.variables[i].declaration.name->text == name) return place.variables[i].sort;
  }
  const Declaration* line = place.rule != nullptr ? inherited(*place.rule, name) : nullptr;
  if (line == nullptr) return sort_of_global(name, place, steps);
  for (const dsl::syntax::Binding& binding : line->rule->bindings) {
    if (&binding.name == line->name) return {place.rule->subject, nullptr, &binding.types};
  }
  for (const dsl::syntax::Definition& definition : line->rule->definitions) {
    if (&definition.name == line->name) return sort_of(definition.value, {line->file, place.rule}, steps);
  }
  return {};
}

}  // namespace swarf::editing
