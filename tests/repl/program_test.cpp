// The program, run as a user would. Sizes are those of Table 3 of the turning paper.
#include "tests/support/program.hpp"

#include <fmt/core.h>
#include <algorithm>

#include <boost/test/unit_test.hpp>
#include <nlohmann/json.hpp>
#include <set>
#include <sstream>

#include "swarf/text.hpp"

using nlohmann::json;
using swarf::testing::has;
using swarf::testing::Outcome;
using swarf::testing::Sandbox;
using Words = std::vector<std::string>;
namespace fs = std::filesystem;

namespace {

Words lines_of(const std::string& text) {
  Words lines;
  std::istringstream stream(text);
  for (std::string line; std::getline(stream, line);) lines.push_back(line);
  return lines;
}

std::string single_spaced(std::string text) {
  text.erase(std::unique(text.begin(), text.end(), [](char a, char b) { return a == ' ' && b == ' '; }),
             text.end());
  return text;
}

struct WithPart : Sandbox {
  WithPart() { fs::copy_file(example("case_study_1"), path("part.step")); }

  [[nodiscard]] json body(Words arguments) const {
    arguments.insert(arguments.end(), {"part.step", "--format", "json"});
    const Outcome outcome = swarf(arguments);
    BOOST_TEST_REQUIRE(outcome.status == 0, outcome.err);
    return json::parse(outcome.out).at("bodies").at(0);
  }
};

constexpr const char* kOwnRule = R"(
feature wide_land "Wide land" {
  family cylinder
  on external
  F1 cylinder
  where F1sz - F1ez > 13 mm
}
)";

}  // namespace

BOOST_FIXTURE_TEST_SUITE(program, WithPart)

BOOST_AUTO_TEST_CASE(the_table_reads_like_the_papers_and_fits_a_terminal) {
  const Outcome outcome = swarf({"recognize", "part.step"});
  BOOST_TEST(outcome.status == 0);
  BOOST_TEST(outcome.err.empty());
  const std::string table = single_spaced(outcome.out);
  BOOST_TEST(has(table, " 4 Radial square groove "));
  BOOST_TEST(has(table, " 40 88 27.5 88 line 10 12.5"));
  BOOST_TEST(has(table, " 36 100 40 96 R4 ccw 4 4"));
  for (const std::string& line : lines_of(outcome.out)) BOOST_TEST(swarf::display_width(line) <= 120, line);
}

BOOST_AUTO_TEST_CASE(only_the_long_table_has_the_profiles_beside_the_axis) {
  const std::string beside = "Internal shape (front) at X 0, Y 60";
  BOOST_TEST(!has(swarf({"recognize", "part.step"}).out, beside));
  BOOST_TEST(has(swarf({"recognize", "part.step", "--long"}).out, beside));
  BOOST_TEST(!has(swarf({"repl"}, "load part.step\nrecognize\n").out, beside));
  BOOST_TEST(has(swarf({"repl"}, "load part.step\nrecognize --long\n").out, beside));
  BOOST_TEST(swarf({"recognize", "part.step", "--long", "--format", "csv"}).status == 2);
}

BOOST_AUTO_TEST_CASE(json_and_jsonl_hold_the_same_report) {
  const json report = json::parse(swarf({"recognize", "part.step", "--format", "jsonl"}).out);
  BOOST_TEST(report.at("units") == "mm");
  BOOST_TEST(report.at("bodies").at(0) == body({"recognize"}));
  BOOST_TEST(report.at("bodies").at(0).at("faces").size() == 64U);
}

BOOST_AUTO_TEST_CASE(flip_starts_the_profile_at_the_other_end) {
  const auto start = [](const json& found) {
    return found.at("shapes").at(0).at("profile").at(0).at("start").dump();
  };
  BOOST_TEST(start(body({"recognize"})) == "[17,100]");
  BOOST_TEST(start(body({"recognize", "--flip"})) == "[12,100]");
}

BOOST_AUTO_TEST_CASE(only_loaded_rules_find_features) {
  BOOST_TEST(body({"recognize", "--no-stdlib"}).at("features").empty());
  write("own.rules", kOwnRule);
  const json features = body({"recognize", "--no-stdlib", "--rules", "own.rules"}).at("features");
  BOOST_TEST_REQUIRE(features.size() == 1U);
  BOOST_TEST(features.at(0).at("params").at("width") == 14);
}

BOOST_AUTO_TEST_CASE(rules_lists_every_source) {
  write("own.rules", kOwnRule);
  const Outcome outcome = swarf(
      {"rules", "--no-stdlib", "--rules", "std.turning.core", "--rules", "own.rules", "--format", "json"});
  BOOST_TEST(json::parse(outcome.out).at("rules").size() == 55U);
}

BOOST_AUTO_TEST_CASE(faces_shows_profiles_in_the_words_of_rules) {
  const std::string table = single_spaced(swarf({"faces", "part.step"}).out);
  BOOST_TEST(has(table, "torus convex 36 100 40 96 36 96 4"));
  BOOST_TEST(has(table, "cone right 40 64 43 58"));
}

BOOST_AUTO_TEST_CASE(a_batch_is_sorted_outlives_a_bad_file_and_does_not_depend_on_jobs) {
  const std::string part = read("part.step");
  for (const char* name : {"in/z.STP", "in/sub/c.step", "in/a\xff\x1b.step", "in/notes.txt"})
    write(name, part);
  write("in/b.step", part.substr(0, part.size() / 2));
  const Outcome outcome = swarf({"recognize", "in", "--format", "json", "--jobs", "1"});
  BOOST_TEST(outcome.status == 1);
  BOOST_TEST(has(outcome.err, "in/b.step"));
  Words files;
  for (const json& report : json::parse(outcome.out)) {
    files.push_back(report.at("file"));
    BOOST_TEST(report.contains("error") == (files.back() == "in/b.step"));
  }
  BOOST_TEST(files == Words({"in/a\uFFFD\x1b.step", "in/b.step", "in/sub/c.step", "in/z.STP"}));
  BOOST_TEST(swarf({"recognize", "in", "--format", "json", "--jobs", "4"}).out == outcome.out);
  BOOST_TEST(!has(swarf({"recognize", "in"}).out, "\x1b"));
}

BOOST_AUTO_TEST_CASE(a_long_batch_keeps_its_order) {
  Words arguments{"recognize", "--format", "csv", "--jobs", "3", "part.step"};
  for (int i = 0; i < 1000; ++i) arguments.push_back("missing" + std::to_string(i));
  const Words lines = lines_of(swarf(arguments).out);
  BOOST_TEST_REQUIRE(lines.size() > 1000U);
  for (std::size_t i = 0; i < 1000; ++i) {
    BOOST_TEST(lines[lines.size() - 1000 + i].starts_with("missing" + std::to_string(i) + ','));
  }
}

BOOST_AUTO_TEST_CASE(refused_input_is_named_and_gives_status_1) {
  write("empty.step", "");
  fs::create_directory(path("bare"));
  for (const char* name : {"empty.step", "missing.step", "bare"}) {
    const Outcome outcome = swarf({"recognize", name});
    BOOST_TEST(outcome.status == 1);
    BOOST_TEST(outcome.out.empty());
    BOOST_TEST(outcome.err.starts_with("swarf: error: " + std::string(name)), outcome.err);
  }
  write("bad.rules", "feature {");
  const Outcome outcome = swarf({"recognize", "part.step", "--rules", "bad.rules"});
  BOOST_TEST(outcome.status == 1);
  BOOST_TEST(has(outcome.err, "bad.rules:1:"));
}

BOOST_AUTO_TEST_CASE(wrong_usage_gives_status_2) {
  for (const Words& arguments : std::vector<Words>{{"recognise"},
                                                   {"recognize"},
                                                   {"recognize", "part.step", "--jobs", "0"},
                                                   {"recognize", "part.step", "--format", "xml"},
                                                   {"rules", "--unknown"},
                                                   {"recognize", "part.step", "-o", "./part.step"}}) {
    const Outcome outcome = swarf(arguments);
    BOOST_TEST(outcome.status == 2, swarf::joined(arguments, " "));
    BOOST_TEST(has(outcome.err, "--help"));
  }
  BOOST_TEST(has(swarf({"recognize", "--help"}).out, "--no-stdlib"));
  BOOST_TEST(swarf({"--version"}).out.starts_with("swarf "));
}

BOOST_AUTO_TEST_CASE(an_output_file_is_replaced_only_by_a_result) {
  write("out.csv", "earlier");
  BOOST_TEST(swarf({"recognize", "missing.step", "--format", "csv", "-o", "out.csv"}).status == 1);
  BOOST_TEST(read("out.csv") == "earlier");
  BOOST_TEST(swarf({"recognize", "part.step", "--format", "csv", "-o", "out.csv"}).status == 0);
  BOOST_TEST(read("out.csv") == swarf({"recognize", "part.step", "--format", "csv"}).out);
  BOOST_TEST(std::distance(fs::directory_iterator(path()), {}) == 2);
}

BOOST_AUTO_TEST_CASE(a_failed_write_is_an_error) {
  fs::create_directory(path("folder"));
  for (const char* target : {"/dev/full", "no/such/folder.txt", "folder"}) {
    const Outcome outcome = swarf({"recognize", "part.step", "-o", target});
    BOOST_TEST(outcome.status == 1);
    BOOST_TEST(has(outcome.err, std::string(target) + ": cannot write"));
  }
}

BOOST_AUTO_TEST_CASE(a_large_folder_is_read_in_the_order_of_its_paths) {
  std::set<std::string> files{"all/a.step",
                              "all/a/b.step",
                              "all/a0.step",
                              "all/a-b/c/d.step",
                              "all/\xc3\xa4.step",
                              "all/" + std::string(200, 'x') + "1.step",
                              "all/" + std::string(200, 'x') + "2.step"};
  for (int number = 0; number < 600; ++number) files.insert("all/part_" + std::to_string(number) + ".stp");
  std::string expected;
  for (const std::string& file : files) {
    write(file, "");
    expected +=
        fmt::format(R"({{"format":1,"file":"{0}","error":"{0}:1:1: the file is empty"}}{1})", file, '\n');
  }
  BOOST_TEST(swarf({"recognize", "all", "--format", "jsonl"}).out == expected);
}

BOOST_AUTO_TEST_SUITE_END()
