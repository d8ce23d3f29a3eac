// A program written against release 1. It is run in a folder with the stored files and the examples.
#include <iostream>
#include <swarf/file.hpp>
#include <swarf/swarf.hpp>
#include <swarf/tools.hpp>

namespace {

void print(const swarf::Report& report) {
  for (const swarf::Body& body : report.bodies) {
    std::cout << body.kind << ' ' << body.faces.size() << '\n';
    for (const swarf::Feature& feature : body.features) {
      if (feature.pack == "std.turning.core" || feature.family == "hole") continue;
      std::cout << feature.type << ' ' << feature.faces.size() << ' ' << feature.number("depth").value_or(0)
                << '\n';
    }
    for (const swarf::Finding& finding : body.findings) std::cout << finding.check << '\n';
  }
}

}  // namespace

int main() try {
  const swarf::Predicate in_crib{"in_crib", {"length"}, [](const swarf::Call& call) {
                                   return std::get<double>(call.arguments[0]) < 11;
                                 }};
  const swarf::Rules rules(
      {.paths = {"acme.shop-1.0.0.swarfpack"},
       .texts =
           {{"crib.rules",
             "check stocked { severity note; g insert_groove; where in_crib(g.width); message = \"\" }"}},
       .predicates = {in_crib}});
  const swarf::Options options{.flip = false, .interpretations = 2, .limits = {.seconds = 60}};
  print(swarf::recognize_file(rules, "examples/case_study_1.step", options));

  const swarf::Part part = swarf::Part::parse(swarf::read_file("examples/one_pocket.step"), "pocket");
  const swarf::Report report = swarf::recognize(swarf::Rules(), part);
  print(report);
  const swarf::Feature& pocket = report.bodies.at(0).features.at(0);
  std::cout << pocket.volume.value_or(0) << ' ' << pocket.prisms.size() << ' '
            << pocket.tool_directions.size() << '\n'
            << swarf::explain(swarf::Rules(), part, pocket.faces.at(0)).claims.size() << ' '
            << swarf::facts_of(part).bodies.at(0).relations.size() << ' '
            << swarf::diff(report, swarf::recognize(rules, part)).size() << '\n';

  const swarf::Lesson lesson =
      swarf::learn_rule({.standard = false, .paths = {"std.turning.core"}}, {"mine.rules", ""},
                        {swarf::Part::load("examples/case_study_2.step")}, "Rounded notch");
  std::cout << lesson.type << ' ' << lesson.faces.size() << '\n';
  for (const swarf::InstalledPack& pack : swarf::Library("home").list())
    std::cout << pack.name << ' ' << pack.version << ' ' << pack.hash << '\n';
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
