// `swarf learn` as a user runs it.
#include <boost/test/unit_test.hpp>
#include <iomanip>
#include <sstream>

#include "tests/authoring/learn/shafts.hpp"
#include "tests/support/program.hpp"
#include "tests/support/reference_parts.hpp"

namespace fs = std::filesystem;
using shafts::contains;
using swarf::testing::Outcome;
using swarf::testing::Sandbox;

namespace {

Outcome run_learn(const Sandbox& box, std::vector<std::string> arguments) {
  arguments.insert(arguments.begin(), {"learn", Sandbox::example("v_groove_resized"), "--no-stdlib",
                                       "--rules", "std.turning.core"});
  return box.swarf(arguments);
}

/// A command of a `console` block, and the lines shown below it.
struct Step {
  std::string command;
  std::vector<std::string> shown;
};

std::vector<Step> steps_of(const std::string& page) {
  std::vector<Step> steps;
  std::istringstream lines(page);
  bool in_console = false;
  for (std::string line; std::getline(lines, line);) {
    if (line.starts_with("```")) {
      in_console = line == "```console";
    } else if (in_console && line.starts_with("$ ")) {
      steps.push_back({line.substr(2)});
    } else if (in_console && line != "...") {
      steps.back().shown.push_back(line);
    }
  }
  return steps;
}

/// The words after the program's name.
std::vector<std::string> arguments_of(const std::string& command) {
  std::istringstream words(command.substr(command.find(' ')));
  std::vector<std::string> arguments;
  for (std::string word; words >> std::quoted(word);) arguments.push_back(word);
  return arguments;
}

/// Besides `swarf`, a page may use `mkdir FOLDER`, `cp FROM TO` and `echo "TEXT" >> FILE`.
Outcome run_step(const Sandbox& box, const std::string& command) {
  const std::vector<std::string> words = arguments_of(command);
  if (command.starts_with("mkdir ")) {
    fs::create_directory(box.path(words.at(0)));
  } else if (command.starts_with("cp ")) {
    box.write(words.at(1), box.read(words.at(0)));
  } else if (command.starts_with("echo ")) {
    box.write(words.at(2),
              (fs::exists(box.path(words.at(2))) ? box.read(words.at(2)) : "") + words.at(0) + '\n');
  } else {
    return box.swarf(words);
  }
  return {};
}

void check_tutorial(const std::string& page) {
  const Sandbox box;
  fs::create_directory_symlink(support::examples_folder(), box.path("examples"));
  const std::vector<Step> steps =
      steps_of(support::text_of(fs::path(SWARF_SOURCE_DIR) / "docs/guide" / page));
  BOOST_TEST(steps.size() >= 6U);
  for (const Step& step : steps) {
    const Outcome outcome = run_step(box, step.command);
    BOOST_TEST(outcome.status == 0, step.command << ": " << outcome.err);
    for (const std::string& line : step.shown)
      BOOST_TEST(contains(outcome.out, line), step.command << " lacks: " << line);
  }
}

}  // namespace

BOOST_AUTO_TEST_CASE(the_tutorials_commands_print_what_it_shows) { check_tutorial("tutorial.md"); }

BOOST_AUTO_TEST_CASE(the_milling_tutorials_commands_print_what_it_shows) {
  check_tutorial("tutorial-milled.md");
}

BOOST_AUTO_TEST_CASE(bad_input_is_named_and_leaves_the_file_untouched) {
  const Sandbox box;
  const std::string text = "// Mine.\nfeature taken \"Taken\" { F1 spline }\n";
  box.write("mine.rules", text);
  const std::vector<std::pair<std::vector<std::string>, std::string>> cases = {
      {{"--name", "V", "--faces", "59,110"}, "not a run: they leave out 84"},
      {{"--name", "V", "--faces", "59,9999"}, "there is no face 9999"},
      {{"--name", "Taken"}, "is taken by `taken` at mine.rules:2"},
      {{"--name", "facing"}, "is taken by `facing`"},
      {{"--name", " "}, "cannot be empty"},
      {{"--widen", "takn"}, "did you mean `taken`"},
      {{"--narrow", "taken"}, "nothing to narrow"},
  };
  for (const auto& each : cases) {
    std::vector<std::string> arguments = each.first;
    arguments.insert(arguments.end(), {"--into", "mine.rules"});
    const Outcome outcome = run_learn(box, arguments);
    BOOST_TEST(outcome.status == 1);
    BOOST_TEST(contains(outcome.err, each.second), outcome.err);
    BOOST_TEST(box.read("mine.rules") == text);
  }
  const Outcome unwritable = run_learn(box, {"--name", "V", "--into", "absent/mine.rules"});
  BOOST_TEST(unwritable.status == 1);
  BOOST_TEST(contains(unwritable.err, "absent/mine.rules: cannot write"));
}

BOOST_AUTO_TEST_CASE(saving_keeps_a_link_and_the_files_permissions) {
  const Sandbox box;
  box.write("kept/real.rules", "// Mine.");
  const fs::perms permissions = fs::perms::owner_read | fs::perms::owner_write | fs::perms::group_write;
  fs::permissions(box.path("kept/real.rules"), permissions);
  fs::create_symlink("kept/real.rules", box.path("link.rules"));
  BOOST_TEST(run_learn(box, {"--name", "V", "--into", "link.rules"}).status == 0);
  BOOST_TEST(fs::is_symlink(box.path("link.rules")));
  BOOST_TEST(box.read("kept/real.rules").starts_with("// Mine.\n\n/// Learned"));
  BOOST_CHECK(fs::status(box.path("kept/real.rules")).permissions() == permissions);
}

BOOST_AUTO_TEST_CASE(the_papers_groove_is_taught_once_and_found_resized) {
  const Sandbox box;
  BOOST_TEST(box.swarf({"learn", Sandbox::example("case_study_2"), "--no-stdlib", "--rules",
                        "std.turning.core", "--name", "V", "--into", "mine.rules"})
                 .status == 0);
  const auto count_in = [&](const std::string& part) {
    return shafts::found(box.read("mine.rules"), swarf::Part::load(Sandbox::example(part))).size();
  };
  BOOST_TEST(count_in("v_groove_resized") == 1U);
  BOOST_TEST(count_in("case_study_1") == 0U);
}
