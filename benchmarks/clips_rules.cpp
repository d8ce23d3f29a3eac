#include "benchmarks/clips_rules.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "brep/tolerance.hpp"
#include "dsl/rule_compiler.hpp"
#include "swarf/error.hpp"

namespace swarf::bench {
namespace {

using dsl::syntax::Binding;
using dsl::syntax::Expr;

bool is_guide(const Binding& face) { return face.name.text == "before" || face.name.text == "after"; }

std::size_t claimed_by(const dsl::Rule& rule) {
  return rule.syntax->bindings.size() -
         static_cast<std::size_t>(std::ranges::count_if(rule.syntax->bindings, is_guide));
}

class Translator {
 public:
  explicit Translator(const dsl::Rule& rule)
      : rule_(rule), faces_(rule.syntax->bindings), slots_(faces_.size()) {
    if (rule.reading != dsl::Reading::as_written || !rule.syntax->on.empty()) refuse("`mirror` or `on`");
  }

  std::string run(std::size_t rank, int salience, ClipsStyle style) {
    std::vector<std::string> tests(faces_.size());
    std::vector<const Expr*> clauses;
    for (const Expr& condition : rule_.syntax->conditions) dsl::split_clauses(condition, clauses);
    for (const Expr* clause : clauses) {
      last_face_ = 0;
      const std::string test = translate(*clause).text;
      tests[last_face_] += fmt::format("  (test {})\n", test);
    }
    const std::size_t first = is_guide(faces_.front()) ? 1 : 0;
    const std::size_t count = claimed_by(rule_);
    std::string action = fmt::format("(found {} ?p{} {}", rank, first, count);
    for (const auto& definition : rule_.syntax->definitions) action += ' ' + translate(definition.value).text;
    action += ')';

    std::string text = fmt::format("(defrule {}\n", rule_.type);
    if (style == ClipsStyle::cursor) {
      text += fmt::format("  (declare (salience {}))\n  ?cursor <- (cursor ?p{})\n", salience, first);
      action += fmt::format(" (retract ?cursor) (assert (cursor ?p{}))", first + count);
    }
    for (std::size_t i = 0; i < faces_.size(); ++i) text += pattern(i) + tests[i];
    return fmt::format("{}  => {})\n", text, action);
  }

 private:
  struct Term {
    std::string text;
    bool angle = false;
  };

  [[noreturn]] void refuse(std::string_view what) const {
    throw Error(fmt::format("{}: {} cannot be translated into CLIPS", rule_.place(), what));
  }

  [[nodiscard]] std::string pattern(std::size_t i) const {
    const Binding& face = faces_[i];
    if (face.quantity != dsl::syntax::Quantity::one) refuse("an optional or repeated face");
    std::string text = "  (segment (surface ";
    for (const auto& words : face.types)
      text += (&words == &face.types.front() ? "" : "|") + words.front().text;
    text += ')';
    if (face.types.front().size() > 1) text += fmt::format(" (form {})", face.types.front()[1].text);
    if (!is_guide(face)) text += " (claimable yes)";
    text += fmt::format(" (at ?p{}) (next ?p{})", i, i + 1);
    for (const std::string& slot : slots_[i]) text += fmt::format(" ({0} ?{1}{0})", slot, face.name.text);
    return text + ")\n";
  }

  Term measure(std::string_view name) {
    const auto face =
        std::ranges::find_if(faces_, [&](const Binding& each) { return name.starts_with(each.name.text); });
    if (face == faces_.end()) refuse(name);
    const auto number = static_cast<std::size_t>(face - faces_.begin());
    last_face_ = std::max(last_face_, number);
    slots_[number].emplace(name.substr(face->name.text.size()));
    return {fmt::format("?{}", name), name.ends_with("angle")};
  }

  static std::string slack(const Term& term) {
    return term.angle ? fmt::format("{:#}", tolerance::angle) : "?*length*";
  }

  static Term operation(const std::string& sign, const Term& a, const Term& b) {
    static const std::map<std::string, const char*> comparisons = {
        {"=", "(<= (abs (- {0} {1})) {2})"}, {"<", "(> (- {1} {0}) {2})"},   {">", "(> (- {0} {1}) {2})"},
        {"<=", "(<= (- {0} {1}) {2})"},      {">=", "(<= (- {1} {0}) {2})"},
    };
    const auto found = comparisons.find(sign);
    if (found != comparisons.end())
      return {fmt::format(fmt::runtime(found->second), a.text, b.text, slack(a))};
    return {fmt::format("({} {} {})", sign, a.text, b.text), a.angle || b.angle};
  }

  Term translate(const Expr& expr) {
    const std::string& word = expr.word.text;
    if (expr.kind == Expr::Kind::number) {
      const auto unit = std::ranges::find(dsl::units(), word, &dsl::Unit::name);
      return {fmt::format("{:#}", expr.number * (word.empty() ? 1 : unit->scale)), word == "deg"};
    }
    if (expr.kind == Expr::Kind::member) return measure(expr.operands[0].word.text + word);
    if (expr.kind == Expr::Kind::name) {
      for (const auto& definition : rule_.syntax->definitions) {
        if (definition.name.text == word) return translate(definition.value);
      }
      return measure(word);
    }
    if (expr.operands.size() < 2) refuse(rule_.text(expr.span));
    const Term a = translate(expr.operands[0]);
    const Term b = translate(expr.operands[1]);
    if (word != "near") return operation(word, a, b);
    return operation("<=", {fmt::format("(abs (- {} {}))", a.text, b.text), a.angle},
                     translate(expr.operands[2]));
  }

  const dsl::Rule& rule_;
  const std::vector<Binding>& faces_;
  std::vector<std::set<std::string>> slots_;  ///< Those that the rule reads, for each face.
  std::size_t last_face_ = 0;
};

}  // namespace

std::string to_clips(const infer::Knowledge& knowledge, ClipsStyle style) {
  std::string text =
      "(defglobal ?*length* = 0.0)\n"
      "(deftemplate segment (slot surface) (slot form) (slot claimable) (slot at) (slot next)";
  for (const char* slot : kClipsMeasures) text += fmt::format(" (slot {})", slot);
  text += ")\n";
  if (style == ClipsStyle::cursor) {
    text +=
        "(defrule undefined (declare (salience -10000)) ?cursor <- (cursor ?at) (segment (at ?at) (next "
        "?next))\n"
        "  => (retract ?cursor) (assert (cursor ?next)))\n";
  }
  std::vector<std::size_t> ranks(knowledge.ranking.size());
  for (std::size_t rank = 0; rank < ranks.size(); ++rank) ranks[rank] = rank;
  std::ranges::stable_sort(ranks, std::greater(),
                           [&](std::size_t rank) { return claimed_by(*knowledge.ranking[rank]); });
  int salience = 10'000;
  for (const std::size_t rank : ranks)
    text += Translator(*knowledge.ranking[rank]).run(rank, salience--, style);
  return text;
}

}  // namespace swarf::bench
