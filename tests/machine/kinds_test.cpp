// A kind of object that neither the language nor the engine has heard of: the cutters in a tool crib.
#include <boost/test/unit_test.hpp>

#include "dsl/parser.hpp"
#include "facts/built_in.hpp"
#include "machine/machine.hpp"
#include "machine/values.hpp"
#include "tests/support/rule_harness.hpp"

namespace {

using namespace swarf;
using dsl::Value;
using infer::Context;

enum CutterType : std::uint8_t { drill, reamer, end_mill };

struct Cutter {
  CutterType type;
  double diameter;
};

constexpr std::array<Cutter, 5> crib = {{{drill, 5}, {drill, 7.8}, {reamer, 8}, {end_mill, 8}, {reamer, 12}}};

std::shared_ptr<const infer::FactTable> with_cutters() {
  auto table = std::make_shared<infer::FactTable>(infer::built_in_facts());
  const dsl::Type cutter = table->declare(
      {.name = "cutter", .plural = "cutters", .on = "crib", .words = {"drill", "reamer", "end_mill"}},
      {.has_type =
           [](Context&, const Value& each, const infer::TypeTest& test) {
             return each.known() && (test.mask >> crib.at(each.index()).type & 1U) != 0;
           },
       .all =
           [](Context& c, const infer::TypeTest&) {
             return list_of(c, std::array{0, 1, 2, 3, 4});
           }});
  table->add("diameter", {cutter}, dsl::types::length, "Across its edges.",
             [](Context&, const Value* a) { return Value{crib.at(a->index()).diameter}; });
  table->add("cutters", {}, cutter.list(), "All that the crib holds.", [](Context& c, const Value*) {
    return list_of(c, std::array{0, 1, 2, 3, 4});
  });
  return table;
}

infer::Executable compiled(const std::string& text, dsl::Diagnostics& faults) {
  const auto source = std::make_shared<const dsl::Source>(dsl::Source{"crib.rules", text});
  const auto table = with_cutters();
  return {table,
          dsl::compile({{.files = {std::make_shared<const dsl::syntax::File>(dsl::parse(source, faults))}}},
                       *table, faults)};
}

/// The last parameter of each match of a rule with these lines.
std::string results_of(const std::string& lines, const std::string& shared = "") {
  dsl::Diagnostics faults;
  const infer::Executable rules = compiled(shared + "\nfeature probe {\n on crib\n" + lines + "\n}", faults);
  if (!faults.empty()) return faults.front().message + "; " + faults.front().hint;
  const dsl::Rule& rule = rules.book->rules.front();
  infer::Scene scene(test::drawn("(10, 30) (10, 0)"));
  std::string text;
  for (const infer::Match& match : infer::Machine(rules, scene).search(rule))
    text += '[' + infer::to_text(match.values.back(), rule.program->variables.back().type) + ']';
  return text;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(declared_kinds)

BOOST_AUTO_TEST_CASE(a_line_binds_each_object_of_its_types) {
  BOOST_TEST(results_of("c reamer | end_mill\n size = c.diameter") == "[8][8][12]");
  BOOST_TEST(results_of("c any\n where c.diameter < 8 mm\n size = c.diameter") == "[5][7.8]");
}

BOOST_AUTO_TEST_CASE(conditions_join_lines) {
  BOOST_TEST(results_of("pilot drill\n last reamer\n where 0 < last.diameter - pilot.diameter < 0.5 mm\n"
                        "sizes = [pilot.diameter, last.diameter]") == "[7.8, 8]");
}

BOOST_AUTO_TEST_CASE(two_lines_never_bind_one_object) {
  BOOST_TEST(results_of("a any\n b any\n where a.diameter = b.diameter\n reams = a is reamer") ==
             "[true][false]");
}

BOOST_AUTO_TEST_CASE(lists_and_predicates_take_the_kind) {
  BOOST_TEST(results_of("last reamer\n before all drill in cutters\n n = count(c in before: fits(c, last))",
                        "predicate fits(a: cutter, b: cutter) = a.diameter > b.diameter / 2") == "[2][1]");
}

BOOST_AUTO_TEST_CASE(errors_name_the_kind) {
  BOOST_TEST(results_of("c remaer") == "`remaer` is not a type of cutter; did you mean `reamer`?");
  BOOST_TEST(results_of("c drill\n a = c.area").starts_with("`area` does not take (cutter)"));
  BOOST_TEST(results_of("c drill\n a = cutters").starts_with("a parameter cannot be a list of cutters"));
}

BOOST_AUTO_TEST_CASE(bytecode_shows_its_types) {
  dsl::Diagnostics faults;
  const infer::Executable rules = compiled("feature probe {\n on crib\n c drill | end_mill\n}", faults);
  BOOST_TEST(dsl::disassemble(*rules.book, rules.book->rules.front())
                 .starts_with("   0  scan          drill | end_mill\n"));
}

BOOST_AUTO_TEST_SUITE_END()
