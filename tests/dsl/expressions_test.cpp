#include <boost/test/unit_test.hpp>

#include "tests/support/rule_harness.hpp"

using namespace swarf::test;

namespace {

constexpr const char* cone = "(3, 10) (6, 6)";
constexpr const char* steps = "(5, 30) (5, 20) (8, 20) (8, 16) (2, 16)";

}  // namespace

BOOST_AUTO_TEST_SUITE(expressions)

BOOST_AUTO_TEST_CASE(arithmetic_follows_precedence_and_carries_units) {
  BOOST_TEST(value_on("1 inch - 2 * (F1ex - F1sx) / 3", cone) == "23.4 mm");
  BOOST_TEST(value_on("F1.width * F1.depth", cone) == "12 mm2");
  BOOST_TEST(value_on("sqrt(F1.width * F1.width + F1.depth * F1.depth)", cone) == "5 mm");
  BOOST_TEST(value_on("atan(F1.depth / F1.width) - F1.angle", cone) == "0 deg");
  BOOST_TEST(value_on("round(-F1.length, 2 mm)", cone) == "-6 mm");
}

BOOST_AUTO_TEST_CASE(time_mass_and_speed_have_units) {
  BOOST_TEST(value_on("90 s + 1 h", cone) == "61.5 min");
  BOOST_TEST(value_on("F1.length / 10 mm_per_min", cone) == "0.5 min");
  BOOST_TEST(value_on("1000 rpm * 0.2 mm", cone) == "200 mm/min");
  BOOST_TEST(value_on("2 cm3 * 7.85 g_per_cm3 + 1 kg", cone) == "1015.7 g");
  BOOST_TEST(value_on("min(2 min, 30 s)", cone) == "0.5 min");
  BOOST_TEST(codes_of("let a = 1 min + 1 kg") == "type-mismatch");
  BOOST_TEST(diagnostics_of("let a = 200 m / min").find("m_per_min") != std::string::npos);
}

BOOST_AUTO_TEST_CASE(steps_forgive_rounding_and_a_function_without_a_result_is_missing) {
  BOOST_TEST(value_on("floor(0.3 / 0.1) + ceil(2.1)", cone) == "6");
  BOOST_TEST(value_on("floor(-F1.length, 2 mm) + ceil(F1.length, 4 mm)", cone) == "2 mm");
  BOOST_TEST(value_on("mod(-30 deg, 90 deg) + acos(0.5) + asin(1) + atan2(1 mm, -1 mm)", cone) == "345 deg");
  BOOST_TEST(value_on("pow(2, 10) + log(exp(3))", cone) == "1027");
  BOOST_TEST(value_on("known(acos(2)) or known(log(0)) or known(mod(1, 0))", cone) == "false");
  BOOST_TEST(value_on("floor(1.5)", cone, "let floor(x: number) = 7") == "7");
}

BOOST_AUTO_TEST_CASE(in_looks_for_a_value_within_the_tolerance) {
  BOOST_TEST(value_on("F1sx in [2 mm, 3.0005 mm] and F1ex not in [2 mm, 3 mm]", cone) == "true");
  BOOST_TEST(value_on(R"("b" in ["a", "c"] or F1r in [1 mm])", cone) == "false");
  BOOST_TEST(value_on("count(x in [1, 2, 3]: x + 1 in [2, 4])", cone) == "2");
  BOOST_TEST(codes_of(R"(let a = 1 mm in ["a"])") == "type-mismatch");
  BOOST_TEST(codes_of("let a = 1 in 1") == "type-mismatch");
}

BOOST_AUTO_TEST_CASE(comparisons_use_the_tolerance_and_may_form_a_range) {
  BOOST_TEST(value_on("F1sx = 3.0005 mm and not F1sx < 3.0005 mm", cone) == "true");
  BOOST_TEST(value_on("F1sx < 3.01 mm", cone) == "true");
  BOOST_TEST(value_on("2 mm < F1sx < 4 mm <= F1ex", cone) == "true");
  BOOST_TEST(value_on("2 mm < F1ex < 4 mm", cone) == "false");
  BOOST_TEST(value_on("near(F1.angle, 37 deg, 0.5 deg)", cone) == "true");
}

BOOST_AUTO_TEST_CASE(a_missing_value_fails_every_comparison) {
  BOOST_TEST(value_on("F1r = 1 mm or F1r != 1 mm or known(F1r) or known(1 / 0)", cone) == "false");
}

BOOST_AUTO_TEST_CASE(an_arc_is_measured_with_its_bulge_and_from_the_material_side) {
  BOOST_TEST(value_on("F1.depth", "(80, 54) ccw 7.5 (80, 39)") == "7.5 mm");
  BOOST_TEST(value_on("F1.arc_angle", "(10, 8) cw -5 (10, 2)") == "286.26 deg");
  BOOST_TEST(value_on("F1 is torus convex", "(36, 100) ccw 4 (40, 96)") == "true");
  BOOST_TEST(value_on("F1 is torus concave", "internal (36, 100) ccw 4 (40, 96)") == "true");
  BOOST_TEST(value_on("F1 is sphere", "(0, 10) ccw 5 (5, 5)") == "true");
  BOOST_TEST(value_on("[F1.start_slope, F1.end_slope]", "(36, 100) ccw 4 (40, 96)") == "90, 0 deg");
}

BOOST_AUTO_TEST_CASE(loops_go_over_lists) {
  BOOST_TEST(value_on("count(s in F1.segments: s is plane)", steps) == "2");
  BOOST_TEST(value_on("sum(s in F1.segments: s.length)", steps) == "23 mm");
  BOOST_TEST(value_on("min(s in F1.segments: s.length)", steps) == "3 mm");
  BOOST_TEST(value_on("each(s in sort(t in F1.segments: t.length): s.length)", steps) == "3, 4, 6, 10 mm");
  BOOST_TEST(value_on("select(s in F1.segments: s is cylinder)[-1].sx", steps) == "8 mm");
  BOOST_TEST(value_on("all(s in F1.segments: s.sx > 4 mm) and not any(s in F1.segments: s is cone)", steps) ==
             "true");
}

BOOST_AUTO_TEST_CASE(tables_and_shared_definitions_give_standard_sizes) {
  const std::string shared = R"(
    table drills {
      size mm, thread
      5, "M6"
      6, "M7"
    }
    let diameter(f: segment) = 2 * f.sx
    predicate drilled(f: segment) = any(d in drills: d.size = f.diameter))";
  BOOST_TEST(
      value_on(
          R"(if drilled(F1) then text(first(d in drills: d.size = diameter(F1)).thread, " x ", F1.width) else "")",
          cone, shared) == "M7 x 4");
}

BOOST_AUTO_TEST_CASE(the_disassembly_names_slots_facts_and_conditions) {
  BOOST_TEST(rules_of("feature a {\n on external\n before cylinder\n F1 plane falling\n where F1sx > F1ex\n"
                      " width = 0\n depth = 2 mm\n}")
                 .disassemble("a") == R"(a (test.rules:1)
   0  guide         before: cylinder
   1  take          F1: plane left
   2  finish
   3  load          F1
   4  call          sx
   5  load          F1
   6  call          ex
   7  greater       length
   8  require       F1sx > F1ex
   9  constant      0
  10  store         width
  11  constant      2
  12  store         depth
  13  accept
)");
}

BOOST_AUTO_TEST_SUITE_END()
