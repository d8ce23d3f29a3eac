// Meshes and STEP documents, against sizes from the drawings and against Open CASCADE's reading of the files.
#include "swarf/solids.hpp"

#include <boost/test/unit_test.hpp>
#include <cstdlib>
#include <future>

#include "output/drawing/palette.hpp"
#include "swarf/error.hpp"
#include "tests/output/solids/read_back.hpp"
#include "tests/step/samples.hpp"
#include "tests/support/program.hpp"
#include "tests/support/reference_parts.hpp"
#include "tests/workshop/workshop.hpp"

namespace {

using namespace swarf;
using namespace workshop;
using boost::test_tools::tolerance;
using brep::pi;
using read_back::Item;
using read_back::items_of;
using swarf::testing::Sandbox;

const Rules& rules() {
  static const Rules standard;
  return standard;
}

Part part_of(const Solid& solid, Unit unit = Unit::millimetre) {
  return Part::parse(step_text(solid, unit), "part.step");
}
Part example(const std::string& name) { return Part::load(Sandbox::example(name)); }
Vec3 inner(Vector v) { return {v.x, v.y, v.z}; }

StepDocument removed(const Part& part, const Options& options = {}) {
  return removed_to_step(part, recognize(rules(), part, options), options);
}

/// The volume of the one item whose path ends so.
double volume_at(const std::vector<Item>& items, const std::string& ending) {
  const auto ends_so = [&](const Item& item) { return item.path.ends_with(ending); };
  BOOST_TEST_REQUIRE(std::ranges::count_if(items, ends_so) == 1, "no one item ends in " << ending);
  return std::ranges::find_if(items, ends_so)->volume;
}

/// What the triangles enclose. Every face has some, and they face the way of their normals.
double enclosed_volume(const BodyMesh& body) {
  double sum = 0;
  for (const FaceMesh& face : body.faces) {
    double agreement = 0;
    for (const auto& corners : face.triangles) {
      const Vec3 first = inner(face.points.at(corners[0]));
      const Vec3 area =
          cross(inner(face.points.at(corners[1])) - first, inner(face.points.at(corners[2])) - first);
      sum += dot(first, area) / 6;
      agreement += dot(area, inner(face.normals.at(corners[0])));
    }
    BOOST_TEST(agreement > 0, "face #" << face.face << " has no triangles that face outwards");
  }
  return sum;
}

Solid drilled_block() { return cut(box({0, 0, 0}, {40, 30, 10}), cylinder({20, 15, -1}, {20, 15, 11}, 5)); }

/// Every plain feature that has a volume in the report has a solid of that volume.
void check_against_report(const Part& part) {
  const Report report = recognize(rules(), part);
  const StepDocument document = removed_to_step(part, report);
  const std::vector<Feature>& features = report.bodies.at(0).features;
  for (std::size_t i = 0; i < features.size(); ++i) {
    const double wanted = features[i].volume.value_or(0);
    if (!features[i].members.empty() || wanted < 1e-3) continue;
    const auto solid =
        std::ranges::find_if(document.solids, [i](const RemovedSolid& each) { return each.feature == i; });
    BOOST_TEST_INFO_SCOPE(part.name() << ", feature " << i + 1);
    BOOST_TEST((solid == document.solids.end() ? 0 : solid->volume) == wanted, tolerance(1e-3));
  }
  BOOST_TEST_REQUIRE(!document.solids.empty());
  BOOST_TEST(!document.solids.front().feature);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(meshes)

BOOST_AUTO_TEST_CASE(a_mesh_has_the_reports_faces_and_the_edges_without_seams_in_millimetres) {
  const Part part = part_of(drilled_block(), Unit::inch);
  const BodyMesh body = mesh(part).bodies.at(0);
  BOOST_TEST(std::ranges::equal(body.faces, recognize(rules(), part).bodies[0].faces, {}, &FaceMesh::face,
                                &Face::id));
  BOOST_TEST(enclosed_volume(body) == 12000 - 250 * pi, tolerance(1e-3));
  BOOST_TEST(body.edges.size() == 14U);
  for (const EdgeLine& edge : body.edges) BOOST_TEST(edge.faces[0] != edge.faces[1]);
}

BOOST_AUTO_TEST_CASE(poles_seams_voids_and_splines_are_meshed_in_any_pose) {
  const std::vector<Solid> solids = {
      sphere({0, 0, 0}, 5),
      torus(10, 3),
      cone({0, 0, 0}, {0, 0, 10}, 5, 0),
      cut(drilled_block(), cone({20, 15, 7}, {20, 15, 11}, 4, 8)),
      cut(box({0, 0, 0}, {20, 20, 20}), sphere({10, 10, 10}, 6)),
      revolve({{0, 0}, {3, 0}, {0, 20, {{4, 8}}}}),
      revolve({{0, 0}, {8, 0}, {6, 20, {{10, 6}, {5, 13}}}, {0, 20}}),
      as_nurbs(fillet(cylinder({0, 0, 0}, {0, 0, 10}, 6), {{6, 0, 10}}, 2)),
  };
  for (std::size_t i = 0; i < solids.size(); ++i) {
    BOOST_TEST_INFO_SCOPE("solid " << i);
    const Mesh made = mesh(part_of(rotated(solids[i], {1, 2, 3}, 37)));
    BOOST_TEST(made.warnings.empty());
    BOOST_TEST(enclosed_volume(made.bodies.at(0)) == volume(solids[i]), tolerance(0.02));
  }
}

BOOST_AUTO_TEST_CASE(countersinks_of_a_real_part_are_meshed,
                     *boost::unit_test::precondition(support::have_reference_parts)) {
  BOOST_TEST(mesh(Part::load(support::reference_folder("real") / "top_frame_1.step")).warnings.empty());
}

BOOST_AUTO_TEST_CASE(a_face_on_an_unknown_surface_costs_no_other) {
  std::string text = step_text(drilled_block());
  text.replace(text.find("CYLINDRICAL_SURFACE"), 11, "UNHEARD_OF");
  const Part part = Part::parse(text, "odd.step");
  const Mesh made = mesh(part);
  BOOST_TEST(std::ranges::count_if(made.bodies.at(0).faces,
                                   [](const FaceMesh& face) { return face.triangles.empty(); }) == 1);
  BOOST_TEST(made.warnings.at(0).starts_with("odd.step: 1 face could not be meshed: #"));
  const Report report = recognize(rules(), part);
  BOOST_TEST(to_step(part, report).warnings.at(0).find("without the faces #") != std::string::npos);
  BOOST_CHECK_THROW(removed_to_step(part, report), Error);
}

BOOST_AUTO_TEST_CASE(work_can_be_cancelled_and_bad_arguments_are_refused) {
  const Part part = example("one_pocket");
  Options options;
  options.cancelled = [asked = 0]() mutable { return ++asked > 3; };
  BOOST_CHECK_THROW(mesh(part, {}, options), Cancelled);
  BOOST_CHECK_THROW(removed_to_step(part, recognize(rules(), part), options), Cancelled);
  BOOST_CHECK_THROW(mesh(part, {0, 20}), Error);
  BOOST_CHECK_THROW(to_step(part, recognize(rules(), example("two_pockets"))), Error);
}

BOOST_AUTO_TEST_SUITE_END()
BOOST_AUTO_TEST_SUITE(coloured_parts)

BOOST_AUTO_TEST_CASE(faces_are_named_and_coloured_by_feature) {
  const Part part = example("stepped_hole");
  const std::vector<Item> items = items_of(to_step(part, recognize(rules(), part)).text);
  BOOST_TEST_REQUIRE(items.size() == 1U);
  BOOST_TEST(items[0].valid);
  BOOST_TEST(items[0].volume == items_of(support::text_of(part.name())).at(0).volume, tolerance(1e-9));
  BOOST_TEST(std::ranges::count(items[0].faces, "Stock", &read_back::Face::name) == 6);
  double area = 0;
  for (const read_back::Face& face : items[0].faces) {
    if (face.name != "3 Counterbored hole / 1 Right axial groove") continue;
    BOOST_TEST(face.colour == drawing::family_colour("bore"));
    area += face.area;
  }
  BOOST_TEST(area == pi * 5 * 1.5 + pi * (2.5 * 2.5 - 1.5 * 1.5), tolerance(1e-6));
}

BOOST_AUTO_TEST_CASE(names_stay_text) {
  const std::string name = "O'Brien's \\X2\\ Ø Größe 孔 🔩 ~0~');\n#1=X(" + std::string(90, 'w');
  const Part part = example("one_pocket");
  Report report = recognize(rules(), part);
  report.bodies[0].features.at(0).name = name;
  const std::string text = to_step(part, report).text;
  BOOST_TEST(std::ranges::all_of(text, [](char c) { return c == '\n' || (c >= ' ' && c <= '~'); }));
  BOOST_TEST(text.find(R"('1 O''Brien''s \\X2\\ \X2\00D8\X0\ Gr)") != std::string::npos);
  BOOST_TEST(text.find(R"(\X2\5B54\X0\ \X4\0001F529\X0\ ~0~'');\X2\000A\X0\#1=X(www)") != std::string::npos);

  report.bodies[0].features[0].name = "O'Brien's a\\b Größe 孔";
  const auto faces = items_of(to_step(part, report).text).at(0).faces;
  BOOST_TEST(std::ranges::count(faces, "1 O'Brien's a\\b Größe 孔", &read_back::Face::name) == 5);
}

BOOST_AUTO_TEST_CASE(every_use_of_a_body_keeps_its_place) {
  const std::string uses =
      "#50=REPRESENTATION_MAP(#6,#33);#51=MAPPED_ITEM('',#50,#6);#52=MAPPED_ITEM('',#50,#55);"
      "#53=SHAPE_REPRESENTATION('',(#51,#52),#32);#54=DIRECTION('',(1.,0.,0.));#55=AXIS2_PLACEMENT_3D('',#2,#"
      "54,#5);";
  const Part part = Part::parse(
      samples::adding(samples::with(samples::pin(), "SHAPE_DEFINITION_REPRESENTATION", "UNUSED"), uses),
      "pins.step");
  const std::string text = to_step(part, recognize(rules(), part)).text;
  BOOST_TEST(text.find("MANIFOLD_SOLID_BREP") == text.rfind("MANIFOLD_SOLID_BREP"));
  const std::vector<Item> items = items_of(text);
  BOOST_TEST_REQUIRE(items.size() == 2U);
  BOOST_TEST(items[1].path == "pins > Body");
  BOOST_TEST(items[1].volume == 500 * pi, tolerance(1e-6));
  BOOST_TEST(distance(items[0].centre, Vec3{0, 0, 10}) < 1e-6);
  BOOST_TEST(distance(items[1].centre, Vec3{10, 0, 20}) < 1e-6);
}

BOOST_AUTO_TEST_CASE(the_same_input_gives_the_same_bytes_on_any_thread) {
  const Part part = example("five_features");
  const Report report = recognize(rules(), part);
  const auto both = [&] { return to_step(part, report).text + removed_to_step(part, report).text; };
  auto other = std::async(std::launch::async, both);
  const std::string first = both();
  BOOST_TEST((first == other.get()));
  BOOST_TEST((first == both()));
}

BOOST_AUTO_TEST_SUITE_END()
BOOST_AUTO_TEST_SUITE(removed_material)

BOOST_AUTO_TEST_CASE(a_stepped_hole_comes_off_as_one_cylinder_for_each_step) {
  const std::vector<Item> items = items_of(removed(example("stepped_hole")).text);
  BOOST_TEST(items.size() == 3U);
  BOOST_TEST(volume_at(items, "Counterbored hole > 1 Right axial groove") == pi * 2.5 * 2.5 * 1.5,
             tolerance(1e-6));
  BOOST_TEST(volume_at(items, "Counterbored hole > 2 Right axial groove") == pi * 1.5 * 1.5 * 1.5,
             tolerance(1e-6));
  BOOST_TEST(volume_at(items, "Machined block") == pi * 8.5 * 1.5, tolerance(1e-6));
  for (const Item& item : items) {
    BOOST_TEST(item.valid);
    BOOST_TEST((item.colour == drawing::family_colour("bore")) == item.path.ends_with("groove"));
  }
}

BOOST_AUTO_TEST_CASE(the_papers_examples_have_solids_of_the_reports_volumes) {
  for (const auto& file : support::step_files(support::examples_folder()))
    check_against_report(Part::load(file));
}

BOOST_AUTO_TEST_CASE(so_have_parts_in_any_pose,
                     *boost::unit_test::precondition(support::have_reference_parts)) {
  for (const char* name : {"turned/001.step", "turned/004.step", "mfcadpp/0005.step"})
    check_against_report(Part::load(support::reference_folder(name)));
}

BOOST_AUTO_TEST_CASE(a_given_blank_adds_to_the_machined_block) {
  Options options;
  options.blank = BlankSize::parse("block:44x34x12");
  BOOST_TEST(
      removed(part_of(drilled_block()), options).solids.at(0).volume == 44 * 34 * 12 - 12000 + 250 * pi,
      tolerance(1e-6));
}

BOOST_AUTO_TEST_CASE(a_pocket_has_true_arcs_in_its_corners) {
  const Solid tool =
      fillet(box({10, 10, 5}, {40, 30, 11}), {{10, 10, 8}, {40, 10, 8}, {40, 30, 8}, {10, 30, 8}}, 4);
  const StepDocument document =
      removed(part_of(rotated(cut(box({0, 0, 0}, {50, 40, 10}), tool), {1, 2, 3}, 37)));
  BOOST_TEST(document.solids.at(1).volume == (600 - (4 - pi) * 16) * 5, tolerance(1e-6));
}

BOOST_AUTO_TEST_CASE(a_keyway_is_closed_by_its_shaft) {
  const Solid shaft = cylinder({0, 0, 0}, {60, 0, 0}, 10);
  const Solid tool = extrude({{20, -3}, {40, -3}, {40, 3, {{43, 0}}}, {20, 3}}, 6, 11);
  const Solid keyed = cut(shaft, fuse(tool, cylinder({20, 0, 6}, {20, 0, 11}, 3)));
  BOOST_TEST(removed(part_of(keyed)).solids.at(1).volume == volume(shaft) - volume(keyed), tolerance(1e-3));
}

BOOST_AUTO_TEST_CASE(a_slot_across_a_bar_ends_at_the_bars_surface) {
  const Solid bar = cylinder({0, 0, 0}, {0, 0, 40}, 10);
  const Solid slotted = cut(bar, box({-11, -4, 30}, {11, 4, 41}));
  const Part part = part_of(slotted);
  BOOST_TEST(removed(part).solids.at(1).volume == volume(bar) - volume(slotted), tolerance(1e-4));

  // The solid is that of the cuts, whatever volume a rule states.
  Report report = recognize(rules(), part);
  report.bodies[0].features.back().volume = 1600;
  const StepDocument document = removed_to_step(part, report);
  BOOST_TEST(document.solids.at(1).volume == volume(bar) - volume(slotted), tolerance(1e-4));
  BOOST_TEST(document.warnings.at(0).ends_with("mm3, where the report gives 1600"));
}

BOOST_AUTO_TEST_CASE(an_island_stays_out_of_its_pocket_and_its_solid_is_what_comes_off_round_and_over_it) {
  const Solid hollowed = cut(box({0, 0, 0}, {60, 50, 12}), box({10, 10, 4}, {50, 40, 13}));
  const StepDocument document = removed(part_of(fuse(hollowed, box({25, 20, 4}, {35, 30, 9}))));
  BOOST_TEST_REQUIRE(document.solids.size() == 3U);
  const auto [round_island, pocket] = std::minmax(document.solids[1].volume, document.solids[2].volume);
  BOOST_TEST(pocket == (40 * 30 - 100) * 8.0, tolerance(1e-6));
  BOOST_TEST(round_island == (40 * 30 - 100) * 5.0 + 100 * 3, tolerance(1e-6));
  BOOST_TEST(document.warnings.empty());
}

BOOST_AUTO_TEST_CASE(lids_that_close_only_part_of_a_face_give_no_solid) {
  const Solid keyhole = cut(drilled_block(), box({20, 13, -1}, {41, 17, 11}));
  const Part part = part_of(keyhole);
  Report report = recognize(rules(), part);
  Body& body = report.bodies[0];
  body.features = {{"arc", "Arc", "hole", {std::ranges::find(body.faces, "cylinder", &Face::surface)->id}}};
  const StepDocument document = removed_to_step(part, report);
  BOOST_TEST(document.solids.size() == 1U);
  BOOST_TEST(document.warnings.at(0).find("no solid for '1 Arc'") != std::string::npos);
}

BOOST_AUTO_TEST_CASE(a_part_that_fills_its_blank_is_refused) {
  BOOST_CHECK_THROW(removed(part_of(box({0, 0, 0}, {4, 3, 2}))), Error);
}

BOOST_AUTO_TEST_SUITE_END()
BOOST_AUTO_TEST_SUITE(program)

BOOST_AUTO_TEST_CASE(standard_output_holds_the_file_and_nothing_else) {
  const Sandbox sandbox;
  const std::string file = Sandbox::example("two_pockets");
  const auto outcome = sandbox.swarf({"recognize", file, "--format", "step", "--removed"});
  BOOST_TEST(outcome.status == 0);
  BOOST_TEST(outcome.err == "");
  BOOST_TEST((outcome.out == removed(Part::load(file)).text));
  BOOST_TEST(sandbox.swarf({"recognize", file, "--removed"}).status == 2);
}

BOOST_AUTO_TEST_CASE(without_the_module_only_its_outputs_fail_and_they_say_what_to_install) {
  const Sandbox sandbox;
  const std::string file = Sandbox::example("two_pockets");
  sandbox.write("broken.so", "not a library");
  for (const char* module : {"absent.so", "broken.so"}) {
    ::setenv("SWARF_OCCT_MODULE", sandbox.path(module).c_str(), 1);  // NOLINT(concurrency-mt-unsafe)
    BOOST_TEST(sandbox.swarf({"recognize", file}).status == 0);
    const auto outcome = sandbox.swarf({"recognize", file, "--format", "step"});
    BOOST_TEST(outcome.status == 1);
    BOOST_TEST(outcome.out == "");
    BOOST_TEST(outcome.err.find(module) != std::string::npos);
    BOOST_TEST(outcome.err.find("libocct-data-exchange-dev") != std::string::npos);
    BOOST_CHECK_THROW(mesh(Part::load(file)), Error);
  }
  ::unsetenv("SWARF_OCCT_MODULE");  // NOLINT(concurrency-mt-unsafe)
}

BOOST_AUTO_TEST_SUITE_END()
