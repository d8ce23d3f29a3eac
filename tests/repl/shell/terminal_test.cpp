// The shell on a pseudo-terminal: keys, signals, questions, and files that change under it.
#include "tests/repl/shell/terminal.hpp"

#include <boost/test/unit_test.hpp>
#include <thread>

#include "tests/repl/shell/workplace.hpp"

namespace swarf::testing {
namespace {

const std::string kPrompt = "swarf> ", kQuestion = "[y/N] ";
const std::string kControlC = "\x03", kControlD = "\x04", kUp = "\x1b[A";

}  // namespace

BOOST_FIXTURE_TEST_SUITE(on_a_terminal, Workplace)

BOOST_AUTO_TEST_CASE(a_groove_is_taught_under_a_name_that_is_not_ascii) {
  Terminal terminal(*this, {});
  terminal.answer(kPrompt, "lo\tpap\t\n");
  terminal.answer("Learn it? " + kQuestion, "y\n");
  terminal.answer("Its name (none to skip): ", "Facing\n");
  terminal.await("error");
  terminal.answer("Its name (none to skip): ", "Ölnut 溝\n");
  terminal.await("Found: Ölnut 溝 on faces 295");
  terminal.answer(kPrompt, kControlD);
  terminal.answer("drop the unsaved new rules? " + kQuestion, "\n");
  terminal.answer(kPrompt, "save\n");
  terminal.answer(kPrompt, kControlD);
  BOOST_TEST(terminal.status() == 0);
  BOOST_TEST(file_has("my.rules", "\"Ölnut 溝\""));
}

BOOST_AUTO_TEST_CASE(tab_completes_paths_rules_and_faces) {
  std::filesystem::rename(path("resized.step"), path("größere Nut.step"));
  Terminal terminal(*this, {});
  terminal.answer(kPrompt, "load gr\t\n");
  terminal.await("größere Nut.step: turned");
  terminal.answer(kQuestion, "n\n");
  terminal.answer(kPrompt, "show radial_square_g\t\n");
  terminal.await("feature radial_square_groove");
  terminal.answer(kPrompt, "show 13\t\n");
  terminal.await("Cylindrical on face 135");
  terminal.answer(kPrompt, "re\t");
  BOOST_TEST(terminal.await("reload").find("recognize") != std::string::npos);
}

BOOST_AUTO_TEST_CASE(control_c_abandons_a_line_a_rule_or_a_question) {
  for (const char* kind : {"xterm", "dumb"}) {
    Terminal terminal(*this, {"repl", "paper.step"}, kind);
    terminal.answer(kQuestion, kControlC);
    terminal.answer(kPrompt, "qui");
    terminal.answer("qui", kControlC);
    terminal.answer(kPrompt, "feature a \"A\" {\n");
    terminal.answer("...> ", kControlC);
    terminal.answer(kPrompt, "undo\n");
    terminal.await("nothing to undo");
    BOOST_TEST(terminal.has_loaded("libedit") == (kind == std::string("xterm")));
    terminal.answer(kPrompt, "quit\n");
    BOOST_TEST(terminal.status() == 0);
  }
}

BOOST_AUTO_TEST_CASE(control_c_stops_examples_and_expressions_that_are_running) {
  std::string slow = "true", items = "1";
  for (int i = 2; i <= 100; ++i) items += ", " + std::to_string(i);
  for (const char* name : {"a", "b", "c", "d", "e", "f"})
    slow.insert(0, "all(" + std::string(name) + " in many: ").push_back(')');
  write("slow.rules",
        "let many = [" + items + "]\npredicate slow = " + slow +
            "\nfeature ball \"Ball\" {\n  F1 sphere\n  where slow\n  example (0, 10) ccw 5 (5, 5)\n}\n");
  Terminal terminal(*this, {"repl", "--rules", "slow.rules", "milled.step"});
  for (const std::string command : {"test", "= slow"}) {
    terminal.answer(kPrompt, command + '\n');
    terminal.await(command);
    terminal.await("\n");
    std::this_thread::sleep_for(std::chrono::milliseconds(20));
    terminal.type(kControlC);
    terminal.await("Stopped.");
  }
  terminal.answer(kPrompt, "quit\n");
  BOOST_TEST(terminal.status() == 0);
}

BOOST_AUTO_TEST_CASE(history_outlasts_the_shell) {
  Terminal first(*this, {});
  first.answer(kPrompt, "rules für\n");
  first.answer(kPrompt, kControlD);
  BOOST_TEST(first.status() == 0);
  BOOST_TEST(std::filesystem::exists(path("home/history")));
  Terminal second(*this, {});
  second.answer(kPrompt, kUp);
  second.await("rules für");
}

BOOST_AUTO_TEST_CASE(trace_waits_after_each_step) {
  Terminal terminal(*this, {"repl", "resized.step"});
  terminal.answer(kQuestion, "trace\n");
  terminal.await("[1/");
  terminal.answer("stop? ", "\n");
  terminal.await("[2/");
  terminal.answer("stop? ", "d\n");
  terminal.await("^");
  terminal.answer("stop? ", "q\n");
  BOOST_TEST(terminal.await(kPrompt).find("[3/") == std::string::npos);
}

BOOST_AUTO_TEST_CASE(a_changed_file_is_picked_up_beside_unsaved_work) {
  write("mine.rules", "// Top.\n\n" + kRidgeRule + '\n' + kVeeRule);
  Terminal terminal(*this, {"repl", "--rules", "mine.rules"});
  terminal.answer(kPrompt, "delete vee\n");
  terminal.await("Deleted");
  write("mine.rules", "// Top, changed.\n\n" + kRidgeRule + '\n' + kVeeRule);
  terminal.answer(kPrompt, "save\n");
  terminal.await("Picked up the changes to mine.rules");
  terminal.await("Saved");
  BOOST_TEST(read("mine.rules") == "// Top, changed.\n\n" + kRidgeRule);
  terminal.answer(kPrompt, "undo\n");
  terminal.answer(kPrompt, "save\n");
  terminal.await("Saved");
  BOOST_TEST(read("mine.rules") == "// Top, changed.\n\n" + kRidgeRule + '\n' + kVeeRule);
}

BOOST_AUTO_TEST_CASE(a_conflicting_change_on_disk_is_not_overwritten_unasked) {
  write("mine.rules", kVeeRule);
  Terminal terminal(*this, {"repl", "--rules", "mine.rules"});
  terminal.answer(kPrompt, "delete vee\n");
  terminal.await("Deleted");
  write("mine.rules", kRidgeRule);
  terminal.answer(kPrompt, "save\n");
  terminal.answer("Overwrite them? " + kQuestion, "n\n");
  terminal.await("mine.rules was not saved");
  BOOST_TEST(read("mine.rules") == kRidgeRule);
}

BOOST_AUTO_TEST_CASE(a_file_that_stops_compiling_leaves_the_earlier_rules_in_use) {
  write("mine.rules", kVeeRule);
  Terminal terminal(*this, {"repl", "--rules", "mine.rules"});
  terminal.await(kPrompt);
  write("mine.rules", "feature {");
  terminal.type("show vee\n");
  terminal.await("the earlier ones stay in use");
  terminal.await("F2 torus concave");
  write("mine.rules", kRidgeRule);
  terminal.answer(kPrompt, "show ridge\n");
  terminal.await("F1 cone rising");
}

BOOST_AUTO_TEST_CASE(control_c_stops_a_search_and_keeps_the_shell) {
  std::filesystem::copy(example("five_features"), path("blocks.step"));
  std::string faces;
  for (const char name : std::string("abcdefghijk")) faces += name + std::string(" plane\n");
  write("slow.rules",
        "feature slow {\non graph\n" + faces + "where count([a, b, c, d, e, f, g, h, i, j, k]) = 0\n}\n");
  Terminal terminal(*this, {"repl", "--rules", "slow.rules", "--limit", "search_steps=1000G"});
  terminal.answer(kPrompt, "load blocks.step\n");
  terminal.await("\n");
  std::this_thread::sleep_for(std::chrono::seconds(1));  // Until then it could still be at the prompt.
  terminal.type(kControlC);
  terminal.await("Stopped.");
  terminal.answer(kPrompt, kControlD);
  BOOST_TEST(terminal.status() == 0);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace swarf::testing
