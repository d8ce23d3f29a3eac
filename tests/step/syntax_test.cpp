// The layouts that Part 21 allows, its strings, and the errors for text that it does not.
#include <boost/test/unit_test.hpp>
#include <random>

#include "step/grammar.hpp"
#include "step/index.hpp"
#include "step/reader.hpp"
#include "step/text.hpp"
#include "swarf/error.hpp"
#include "tests/step/samples.hpp"
#include "tests/support/reference_parts.hpp"

using namespace samples;
using namespace swarf::step;

namespace {

std::string error_of(const std::string& text) {
  try {
    swarf::step::read(text, "p.step");
  } catch (const swarf::Error& error) {
    return error.what();
  }
  return "no error";
}

std::vector<std::string> layouts() {
  std::string lower = pin();
  for (char& c : lower) c = static_cast<char>(std::tolower(c));
  return {pin(),
          lower,
          with(pin(), "\n", ""),
          with(pin(), "\n", "\r\n"),
          with(pin(), "\n", "\r"),
          "\xef\xbb\xbf/* first */" + pin(),
          with(with(with(pin(), "(", "/* it's; ( */ (/**/"), ",", " /*,*/ , "), "=", "/*=*/=\t"),
          with(pin(), "#20=", "ENDSEC;DATA('more',('S'));#20="),
          with(pin(), "#2", "#900000000002"),
          with(pin(), "'Body'", "'" + std::string(150, ';') + "''/* #1=('")};
}

void check_scanner_against_grammar(const std::string& text) {
  const Syntax syntax = check_syntax(text);
  BOOST_REQUIRE_MESSAGE(!syntax.fault, (syntax.fault ? syntax.fault->what() : ""));
  std::vector<std::size_t> offsets;
  for (const Entity& entity : scan(text)) offsets.push_back(entity.offset);
  BOOST_TEST(offsets == syntax.entities);
}

}  // namespace

BOOST_AUTO_TEST_CASE(every_layout_reads_as_the_same_pin) {
  for (const std::string& text : layouts()) {
    const Model model = read(text, "p.step");
    BOOST_TEST(model.warnings.empty());
    BOOST_TEST(model.bodies.at(0).faces.size() == 3U);
    BOOST_TEST(model.bodies.at(0).box.z.size() == 20);
  }
}

BOOST_AUTO_TEST_CASE(lines_may_break_inside_a_token) {
  const std::string text = with(with(pin(), "20.", "2\n0."), "CIRCLE", "CIR\r\nCLE");
  BOOST_TEST(read(text, "p.step").bodies.at(0).box.z.size() == 20);
}

BOOST_AUTO_TEST_CASE(scanner_finds_the_entities_that_the_grammar_finds) {
  for (const std::string& text : layouts()) check_scanner_against_grammar(text);
  for (const auto& file : support::step_files(support::examples_folder())) {
    check_scanner_against_grammar(support::text_of(file));
  }
}

BOOST_AUTO_TEST_CASE(scanner_reads_numbers_and_types_in_any_mix_of_layouts) {
  const std::vector<std::string> gaps{"", "", "", "", " ", " ", "\n", "\r\n  ", "/* ;='( */"};
  const std::vector<std::pair<std::string, Type>> keywords{
      {"LINE", Type::line},
      {"Circle", Type::circle},
      {"AXIS2_PLACEMENT_3D", Type::axis2_placement_3d},
      {"AXIS2_PLACEMENT_3E", Type::other},
      {"CARTESIAN_TRANSFORMATION_OPERATOR_3D", Type::cartesian_transformation_operator_3d},
      {std::string(32, 'A'), Type::other}};
  std::mt19937_64 dice(21);  // NOLINT(cert-msc32-c,cert-msc51-cpp): the same cases in every run.
  const auto gap = [&] { return gaps[dice() % gaps.size()]; };
  std::string text = "ISO-10303-21;HEADER;ENDSEC;DATA;";
  std::vector<std::pair<std::uint64_t, Type>> written;
  while (written.size() < 5000) {
    const auto& [keyword, type] = keywords[dice() % keywords.size()];
    written.emplace_back(dice() >> (24 + dice() % 40), type);
    text += gap() + "#" + std::to_string(written.back().first) + gap() + "=" + gap() + keyword + gap() +
            "('" + std::string(dice() % 90, dice() % 2 == 0 ? ';' : '=') + "',#1)" + gap() + ";";
  }
  text += "ENDSEC;END-ISO-10303-21;";
  check_scanner_against_grammar(text);
  std::vector<std::pair<std::uint64_t, Type>> found;
  for (const Entity& entity : scan(text)) found.emplace_back(entity.id, entity.type);
  BOOST_CHECK(found == written);
}

BOOST_AUTO_TEST_CASE(scanner_and_grammar_agree_on_real_parts,
                     *boost::unit_test::precondition(support::have_reference_parts)) {
  for (const auto& file : support::step_files(support::reference_folder("real"))) {
    BOOST_TEST_CONTEXT(file) { check_scanner_against_grammar(support::text_of(file)); }
  }
}

BOOST_AUTO_TEST_CASE(strings_become_utf8) {
  BOOST_TEST(decode_text(R"(it''s a \\ b)") == R"(it's a \ b)");
  BOOST_TEST(decode_text(R"(\X2\04120430043B\X0\ \X\D8 \S\d)") == "Вал Ø ä");
  BOOST_TEST(decode_text(R"(\X4\0001F529\X0\\X2\D83DDD29\X0\)") == "🔩🔩");
  BOOST_TEST(decode_text(R"(\PE\\S\2)") == "В");
  BOOST_TEST(decode_text("Geh\xe4use, Gehäuse") == "Gehäuse, Gehäuse");
  BOOST_TEST(decode_text("sh\r\naft") == "shaft");
  BOOST_TEST(decode_text(R"(\X2\D800\X0\ C:\X2\zz)") == R"(� C:\X2\zz)");
}

BOOST_AUTO_TEST_CASE(what_is_not_step_is_refused) {
  BOOST_TEST(error_of("") == "p.step:1:1: the file is empty");
  BOOST_TEST(error_of("solid mesh") == "p.step:1:1: not a STEP file: it does not start with ISO-10303-21");
  BOOST_TEST(error_of(with(pin(), "MANIFOLD_SOLID_BREP", "TESSELLATED_SOLID")).find("holds no solid") !=
             std::string::npos);
}

BOOST_AUTO_TEST_CASE(syntax_errors_give_line_and_column) {
  BOOST_TEST(error_of(with(pin(), "#6,5.);\n#11", "#6,5.)\n#11")) == "p.step:15:1: expected a semicolon");
  BOOST_TEST(error_of(with(pin(), "#10=CIRCLE('',#6,", "#10=CIRCLE('',#6 ")) ==
             "p.step:14:18: expected a comma or a closing bracket");
}

BOOST_AUTO_TEST_CASE(a_file_cut_off_anywhere_is_refused) {
  const std::string text = pin();
  BOOST_TEST(error_of(text.substr(0, text.find("#10=") + 14)) ==
             "p.step:14:15: the file is cut off: expected a value");
  for (std::size_t size = 0; size < text.size() - 2; ++size)
    BOOST_REQUIRE(error_of(text.substr(0, size)).starts_with("p.step:"));
}

BOOST_AUTO_TEST_CASE(bad_entities_give_place_and_cause) {
  BOOST_TEST(error_of(with(pin(), "#22=PLANE('',#6)", "#22=PLANE('',#99)")) ==
             "p.step:26:14: #22 (PLANE) refers to #99, which is missing from the file");
  BOOST_TEST(error_of(with(pin(), "#22=PLANE('',#6)", "#22=PLANE('',#5)")) ==
             "p.step:26:14: #22 (PLANE) refers to #5 (DIRECTION) where it needs AXIS2_PLACEMENT_3D");
  BOOST_TEST(error_of(with(pin(), "(0.,0.,1.)", "(0.,0.,0.)")) ==
             "p.step:9:1: #5 (DIRECTION) has zero length");
  BOOST_TEST(error_of(with(pin(), "(5.,0.,0.)", "(1.E999,0.,0.)")) ==
             "p.step:7:24: #3 (CARTESIAN_POINT) needs a finite number here");
  BOOST_TEST(error_of(with(pin(), "#23=", "#22=")) ==
             "p.step:27:1: #22 (PLANE) has the number of an earlier entity");
  BOOST_TEST(error_of(pin_on("B_SPLINE_SURFACE_WITH_KNOTS('',900,1,((#1)))")).find("over 32") !=
             std::string::npos);
}

BOOST_AUTO_TEST_CASE(cycles_and_endless_nesting_are_errors) {
  const std::string loop = pin_on("OFFSET_SURFACE('',#50,1.,.F.)", "#50=OFFSET_SURFACE('',#24,1.,.F.);");
  BOOST_TEST(error_of(loop).find("circular reference") != std::string::npos);
  BOOST_TEST(error_of(pin_on("PLANE(" + std::string(100000, '('))).find("nested") != std::string::npos);
}

BOOST_AUTO_TEST_CASE(a_damaged_file_is_read_or_refused_with_its_place) {
  constexpr std::string_view damage = "0123456789#(),.'$*;=/-E";
  std::mt19937 random(1);
  for (int round = 0; round < 3000; ++round) {
    std::string text = pin();
    text[random() % text.size()] = damage[random() % damage.size()];
    const std::string error = error_of(text);
    BOOST_REQUIRE(error == "no error" || error.starts_with("p.step:"));
  }
}
