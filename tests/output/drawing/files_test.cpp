// Where `recognize` puts the documents of a format that makes one for each part.
#include <algorithm>
#include <boost/test/unit_test.hpp>

#include "tests/support/program.hpp"

using swarf::testing::Outcome;
using swarf::testing::Sandbox;
using Names = std::vector<std::string>;
namespace fs = std::filesystem;

namespace {

struct Parts : Sandbox {
  void add(const std::string& name, const std::string& part = "case_study_1") const {
    fs::create_directories(path(name).parent_path());
    fs::copy_file(example(part), path(name));
  }

  [[nodiscard]] Outcome draw(Names arguments) const {
    arguments.insert(arguments.begin(), {"recognize", "--format", "svg"});
    return swarf(arguments);
  }

  [[nodiscard]] Names files_in(const std::string& folder) const {
    Names names;
    for (const auto& entry : fs::recursive_directory_iterator(path(folder))) {
      if (entry.is_regular_file()) names.push_back(entry.path().lexically_relative(path(folder)));
    }
    std::ranges::sort(names);
    return names;
  }
};

bool mentions(const std::string& text, const std::string& piece) {
  return text.find(piece) != std::string::npos;
}

}  // namespace

BOOST_FIXTURE_TEST_CASE(one_part_goes_to_standard_output_a_file_or_a_folder, Parts) {
  add("a.step");
  const Outcome printed = draw({"a.step"});
  BOOST_TEST(printed.out.starts_with("<svg "));
  BOOST_TEST(draw({"a.step", "-o", "x.svg"}).status == 0);
  BOOST_TEST(read("x.svg") == printed.out);
  BOOST_TEST(draw({"a.step", "-o", "new/"}).status == 0);
  BOOST_TEST(read("new/a.svg") == printed.out);
}

BOOST_FIXTURE_TEST_CASE(a_batch_needs_a_folder, Parts) {
  add("in/a.step");
  write("taken", "mine");
  const Outcome printed = draw({"in"});
  BOOST_TEST(printed.status == 2);
  BOOST_TEST(mentions(printed.err, "need -o FOLDER"));
  BOOST_TEST(draw({"in/a.step", "in/a.step", "-o", "taken"}).status == 2);
  BOOST_TEST(read("taken") == "mine");
}

BOOST_FIXTURE_TEST_CASE(subfolders_are_mirrored_and_names_never_collide, Parts) {
  for (const char* name : {"in/A.STEP", "in/a.stp", "in/b.step", "in/b.svg/c.step", "in/deep/er/v1.2.step"})
    add(name);
  BOOST_TEST(draw({"in/", "-o", "out"}).status == 0);
  BOOST_TEST(files_in("out") == (Names{"A.svg", "a-2.svg", "b-2.svg", "b.svg/c.svg", "deep/er/v1.2.svg"}));
}

BOOST_FIXTURE_TEST_CASE(several_folders_keep_their_names, Parts) {
  for (const char* name : {"x/one/a.step", "two/a.step", "y/a.step", "z/a.step"}) add(name);
  BOOST_TEST(draw({"x/one/", "y/../two", "y/a.step", "z/a.step", "-o", "out"}).status == 0);
  BOOST_TEST(files_in("out") == (Names{"a-2.svg", "a.svg", "one/a.svg", "two/a.svg"}));
}

BOOST_FIXTURE_TEST_CASE(a_part_that_cannot_be_drawn_or_written_costs_no_other, Parts) {
  add("in/block.step", "one_pocket");
  write("in/broken.step", "not STEP");
  add("in/shaft.step");
  add("in/sub/shaft.step");
  write("out/block.svg", "earlier");
  write("out/sub", "a file where a folder should go");
  const Outcome outcome = draw({"in", "-o", "out"});
  BOOST_TEST(outcome.status == 1);
  BOOST_TEST(mentions(outcome.err, "in/block.step: the part is not turned"));
  BOOST_TEST(mentions(outcome.err, "refused 3 of 4 files"));
  BOOST_TEST(files_in("out") == (Names{"block.svg", "shaft.svg", "sub"}));
  BOOST_TEST(read("out/block.svg") == "earlier");
}

BOOST_FIXTURE_TEST_CASE(an_input_is_never_overwritten, Parts) {
  add("in/a.step");
  const std::string part = read("in/a.step");
  fs::create_directory(path("out"));
  fs::create_symlink("../in/a.step", path("out/a.svg"));
  BOOST_TEST(draw({"in", "-o", "out"}).status == 2);
  BOOST_TEST(draw({"in/a.step", "-o", "in/a.step"}).status == 2);
  BOOST_TEST(read("in/a.step") == part);
}
