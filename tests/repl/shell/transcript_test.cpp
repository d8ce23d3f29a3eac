// The shell, fed from a pipe. In a transcript, a line that starts with "> " is typed, one that starts with
// "! " is expected on standard error, and any other on standard output; each as part of a line, in order.
#include <boost/test/unit_test.hpp>
#include <cstdlib>
#include <sstream>

#include "tests/repl/shell/workplace.hpp"

namespace swarf::testing {
namespace {

void expect_in_order(const std::string& output, const std::vector<std::string>& pieces) {
  std::size_t at = 0;
  for (const std::string& piece : pieces) {
    at = output.find(piece, at);
    BOOST_TEST_REQUIRE(at != std::string::npos, "`" << piece << "` is missing or out of order in:\n"
                                                    << output);
    at += piece.size();
  }
}

struct Script : Workplace {
  /// Gives the exit status. Only the paper's 54 rules are loaded.
  int play(std::vector<std::string> arguments, const std::string& transcript) const {
    std::string typed;
    std::vector<std::string> out, err;
    std::istringstream lines(transcript);
    for (std::string line; std::getline(lines >> std::ws, line);) {
      if (line.starts_with("> ")) {
        typed += line.substr(2) + '\n';
      } else if (line.starts_with("! ")) {
        err.push_back(line.substr(2));
      } else {
        out.push_back(line);
      }
    }
    arguments.insert(arguments.begin(), {"repl", "--no-stdlib", "--rules", "std.turning.core"});
    const Outcome outcome = swarf(arguments, typed);
    expect_in_order(outcome.out, out);
    expect_in_order(outcome.err, err);
    if (err.empty()) BOOST_TEST(outcome.err == "");
    return outcome.status;
  }
};

}  // namespace

BOOST_FIXTURE_TEST_SUITE(transcripts, Script)

BOOST_AUTO_TEST_CASE(the_papers_dialogue_makes_a_55th_rule_that_finds_the_resized_groove) {
  BOOST_TEST(0 == play({}, R"(
    > rules
    54 rules
    > load paper.step
    A new feature: no rule knows faces 295, 326, 393, 430, 497, 528
    before  197, 228  cylinder
    F1      295, 326  cone left
    F2      393, 430  torus concave
    F3      497, 528  cone right
    after   595, 626  cylinder
    ^^^
    Learn it?
    > y
    Its name
    > V groove concave base
    feature v_groove_concave_base "V groove concave base" {
    55 rules now
    > test
    1 example: 1 passed, 0 failed
    > save
    Saved my.rules.
    > load resized.step
    0 undefined faces
    > draw v_groove_concave_base
    V groove concave base on faces 59, 84, 110: width 18 mm)"));
  BOOST_TEST(swarf({"test", "my.rules"}).status == 0);
}

BOOST_AUTO_TEST_CASE(a_question_does_not_swallow_a_scripts_next_command) {
  play({"paper.step"}, R"(
    Learn it?
    > learn Bob's 1/2" {Nut} für Öl
    "Bob's 1/2\" {Nut} für Öl"
    Found: Bob's 1/2" {Nut} für Öl on faces 295
    > quit
    Leave, and drop the unsaved new rules?
    > n
    Still here
    > quit
    > rules
    ! the new rules were not saved)");
}

BOOST_AUTO_TEST_CASE(swarf_alone_starts_the_shell_and_help_names_every_command) {
  const Outcome outcome = swarf({}, "help\nhelp why-not\n");
  BOOST_TEST(outcome.status == 0);
  expect_in_order(outcome.out,
                  {"load PART", "recognize", "faces", "show", "why", "why-not", "trace", "learn", "rules",
                   "edit", "delete", "undo", "test", "disassemble", "save", "reload", "why-not RULE"});
}

BOOST_AUTO_TEST_CASE(errors_do_not_end_the_shell_but_fail_the_script) {
  BOOST_TEST(1 == play({"absent.step"}, R"(
    ! absent.step: cannot be read
    > recognize
    ! no part is loaded
    > frobnicate
    ! there is no command `frobnicate`
    > load
    ! usage: load PART
    > undo
    ! nothing to undo
    > delete radial_square_groove
    ! cannot be deleted
    > load resized.step
    > show 9999
    ! resized.step has no face 9999
    > learn --faces 34,135 Not a run
    ! error
    > feature broken "Broken" {
    >   F1 plain
    > }
    ! plain
    > rules
    54 rules
    > feature open "Open" {
    ! the input ended inside a rule)"));
}

BOOST_AUTO_TEST_CASE(a_typed_rule_is_tried_at_once_and_replaces_its_namesake) {
  play({"resized.step"}, R"(
    > /// A brace in a comment } or a name does not end it.
    > feature vee "Vee }" {
    >   F1 cone left; F2 torus concave; F3 cone right
    >   where F2r < 3 mm
    > }
    Added vee.
    It is not found on this part
    > why-not vee 59
    F2r < 3 mm
    5 mm
    > feature vee "Vee" { F1 cone left; F2 torus concave; F3 cone right }
    Replaced vee.
    Found: Vee on faces 59, 84, 110
    > why 84
    vee
    > disassemble vee
    vee (<new>:1)
    > undo
    Undid typing vee.
    > show vee
    /// A brace in a comment
    where F2r < 3 mm
    > undo
    > rules
    54 rules)");
}

BOOST_AUTO_TEST_CASE(expressions_see_the_chosen_faces_and_typed_definitions) {
  play({"resized.step"}, R"(
    Learn it?
    > = F1sz - F3ez
    18 mm
    > let across(f: segment) =
    >   2 * f.max_x
    > eval across(face34)
    50 mm
    > undo)");
}

BOOST_AUTO_TEST_CASE(trace_follows_the_bundle_from_front_to_back) {
  play({"resized.step"}, R"(
    Learn it?
    > trace
    facing
    cylindrical
    undefined
    cylindrical
    facing)");
}

BOOST_AUTO_TEST_CASE(a_rule_is_narrowed_by_a_counterexample) {
  play({"paper.step"}, R"(
    > learn Vee
    > load resized.step
    0 undefined faces
    > narrow --faces 59,84,110 vee
    counterexample
    It is not found on this part
    ! not saved)");
}

BOOST_AUTO_TEST_CASE(deleting_and_saving_keep_the_rest_of_the_file) {
  write("mine.rules", "// Mine.\n\n/// About the vee.\n" + kVeeRule + '\n' + kRidgeRule);
  play({"--rules", "mine.rules"}, R"(
    > delete vee
    > save
    Saved mine.rules.)");
  BOOST_TEST(read("mine.rules") == "// Mine.\n\n" + kRidgeRule);
}

BOOST_AUTO_TEST_CASE(new_rules_are_appended_to_a_file_that_was_not_loaded) {
  write("other.rules", "// Keep me.\n" + kRidgeRule);
  write("notes.txt", "Not rules at all.\n");
  play({}, R"(
    > feature dome "Dome" { F1 sphere }
    > save no/such/folder.rules
    ! no/such/folder.rules: cannot write
    > save notes.txt
    ! notes.txt:1
    > save other.rules
    Saved other.rules.
    > rules
    56 rules)");
  BOOST_TEST(read("other.rules") == "// Keep me.\n" + kRidgeRule + "\nfeature dome \"Dome\" { F1 sphere }\n");
  BOOST_TEST(read("notes.txt") == "Not rules at all.\n");
}

BOOST_AUTO_TEST_CASE(reload_asks_before_it_drops_rules_and_can_be_undone) {
  play({}, R"(
    > feature dome "Dome" { F1 sphere }
    > reload
    Drop the unsaved new rules?
    > rules
    Nothing was reloaded.
    55 rules
    > reload
    > y
    Reloaded 54 rules.
    > undo
    > save)");
  BOOST_TEST(file_has("my.rules", "dome"));
}

BOOST_AUTO_TEST_CASE(edit_changes_a_users_rule_in_place_and_copies_a_standard_one) {
  write("mine.rules", kVeeRule + "// The end.\n");
  ::setenv("VISUAL", R"(sed -i 's/" {/ 2" {/')", 1);
  play({"--rules", "mine.rules", "resized.step"}, R"(
    > edit vee
    Found: Vee 2 on faces
    > edit radial_square_groove
    Added your own radial_square_groove
    > save)");
  ::unsetenv("VISUAL");
  expect_in_order(read("mine.rules"), {"\"Vee 2\"", "// The end.", "\"Radial square groove 2\""});
}

BOOST_AUTO_TEST_CASE(a_milled_part_is_described_but_not_drawn) {
  play({"milled.step"}, R"(
    milled, 11 faces
    > recognize
    > show 17
    Surface
    plane
    > draw
    ! no profile to draw
    > trace
    no such step)");
}

BOOST_AUTO_TEST_CASE(a_typed_check_is_tried_explained_and_traced) {
  BOOST_TEST(0 == play({"resized.step"}, R"(
    > check long_land "Long land" { severity note; c cylindrical; where c.width > 1 m; message = "Long." }
    It is not found on this part
    > why-not long_land 34
    The rule does not match here
    FAILS  c.width > 1 m
    > check long_land "Long land" { severity note; c cylindrical; where c.width > 1 mm; message = "Long." }
    Replaced long_land.
    Found: Long land (note) on face 34: message Long.
    > why-not long_land 34
    The rule applies to it
    holds  c.width > 1 mm
    > why 34
    These rules apply to it too
    long_land "Long land" (<new>:1), note
    > draw long_land
    Long land (note): Long.
    > trace long_land
    features, face 34: long_land matches
    > undo
    > undo)"));
}

BOOST_AUTO_TEST_CASE(expressions_see_the_features_of_the_part) {
  play({"paper.step"}, R"(
    Learn it?
    > = feature.depth
    ! no feature holds faces 295
    > show 1401
    Two sides tapered groove
    > = [feature.width, feature3.diameter]
    [11 mm, 80 mm]
    > = text("groove: ", feature is groove, ", ", feature3 is groove)
    groove: true, false
    > = adjoining(feature)
    (cylindrical)
    > = text("mouths: ", count(mouths))
    mouths: 3
    > = face63.max_x
    17 mm
    > = feature99
    ! there is no feature 99
    > = feature3.floor_width
    ! no parameter of these features called `floor_width`)");
}

BOOST_AUTO_TEST_CASE(a_definition_or_an_override_that_is_typed_again_replaces_the_first) {
  BOOST_TEST(0 == play({"--rules", "std.checks", "resized.step"}, R"(
    > override let thinnest_insert = 1.5 mm
    Added thinnest_insert.
    > override let thinnest_insert = 2.5 mm
    Replaced thinnest_insert.
    > predicate wide(f: segment) = f.width > 1 mm
    > predicate wide(f: segment)= f.width > 1 m
    Replaced wide.
    > table sizes {
    >   d mm
    >   1
    > }
    > table sizes {
    >   d mm
    >   2
    > }
    Replaced sizes.
    > = thinnest_insert + sizes[1].d
    4.5 mm
    > delete wide
    > delete sizes
    > save)"));
  BOOST_TEST(read("my.rules") == "needs std.checks\n\noverride let thinnest_insert = 2.5 mm\n");
}

BOOST_AUTO_TEST_CASE(a_saved_pack_names_what_it_needs_and_so_builds) {
  const Outcome saved = swarf({"repl"}, R"(override let thinnest_insert = 1.5 mm
save --pack acme.shop
feature seat "Seat" { refines pocket; where depth < 1 mm }
override check narrow_groove "Narrow" { severity note; g radial_square_groove; message = "Narrow." }
save --pack acme.shop
)");
  BOOST_TEST(saved.err == "");
  expect_in_order(swarf({"pack", "show", "acme.shop"}).out,
                  {"std.checks", "std.milling", "std.turning.core"});
  const Outcome built = swarf({"pack", "build", "acme.shop"});
  BOOST_TEST(built.status == 0, built.err);
}

BOOST_AUTO_TEST_CASE(editing_a_packs_check_or_definition_overrides_it) {
  ::setenv("VISUAL", "sed -i -e 's/severity warning/severity error/' -e 's/= 1 mm/= 2 mm/'", 1);
  play({"--rules", "std.checks"}, R"(
    > edit deep_hole
    2 examples: 2 passed
    > edit thinnest_insert
    > save)");
  ::unsetenv("VISUAL");
  expect_in_order(read("my.rules"), {"needs std.checks", "\noverride check deep_hole", "severity error",
                                     "\noverride let thinnest_insert = 2 mm"});
}

BOOST_AUTO_TEST_CASE(a_standard_rule_is_tested_when_it_is_named) {
  const Outcome outcome = swarf({"repl"}, "test deep_hole\n");
  BOOST_TEST(outcome.out == "2 examples: 2 passed, 0 failed\n");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace swarf::testing
