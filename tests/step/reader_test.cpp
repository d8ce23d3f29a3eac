// Units, names, assemblies and the less common entities.
#include "step/reader.hpp"

#include <fmt/format.h>

#include <boost/test/unit_test.hpp>

#include "brep/measure.hpp"
#include "tests/step/samples.hpp"
#include "tests/support/reference_parts.hpp"
#include "tests/workshop/workshop.hpp"

using namespace samples;
using namespace swarf::brep;
using boost::test_tools::tolerance;
using swarf::step::Model;

namespace {

constexpr FaceId side{2};

Model read(const std::string& text) { return swarf::step::read(text, "p.step"); }
Body body_of(const std::string& text) { return read(text).bodies.at(0); }

/// A product #60 whose shape #64 holds `items`.
std::string assembly(const std::string& items) {
  return "#60=PRODUCT('','Rig','',());#61=PRODUCT_DEFINITION_FORMATION('','',#60);#62=PRODUCT_DEFINITION('','"
         "',#61,$);"
         "#63=PRODUCT_DEFINITION_SHAPE('','',#62);#65=SHAPE_DEFINITION_REPRESENTATION(#63,#64);"
         "#64=SHAPE_REPRESENTATION('',(" +
         items + "),#32);";
}

std::string occurrence(int id, const std::string& shapes, const std::string& frames) {
  return fmt::format(
      "#{0}0=NEXT_ASSEMBLY_USAGE_OCCURRENCE('','','',#62,#36,$);#{0}1=PRODUCT_DEFINITION_SHAPE('','',#{0}0);"
      "#{0}2=ITEM_DEFINED_TRANSFORMATION('','',{2});#{0}4=CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(#{0}3,#{0}1)"
      ";"
      "#{0}3=(REPRESENTATION_RELATIONSHIP('','',{1})REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(#{0}2)"
      "SHAPE_REPRESENTATION_RELATIONSHIP());",
      id, shapes, frames);
}

void check_pin_side(const std::string& text) {
  const Body body = body_of(text);
  BOOST_TEST(std::get<Cylinder>(body[side].surface).radius == 5, tolerance(1e-9));
  BOOST_TEST(outward_normal(body, side, {5, 0, 10}).x == 1, tolerance(1e-9));
  BOOST_TEST(area_of(body, side) == 200 * pi, tolerance(1e-9));
}

}  // namespace

BOOST_AUTO_TEST_CASE(lengths_come_out_in_millimetres) {
  for (const auto unit : {workshop::Unit::metre, workshop::Unit::inch}) {
    BOOST_TEST(body_of(step_text(workshop::box({0, 0, 0}, {30, 20, 10}), unit)).box.x.size() == 30,
               tolerance(1e-9));
  }
}

BOOST_AUTO_TEST_CASE(each_body_has_the_units_of_its_own_context) {
  const Model model = read(
      adding(pin(),
             "#50=MANIFOLD_SOLID_BREP('Big',#28);#51=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.CENTI.,.METRE.));"
             "#52=(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNIT_ASSIGNED_CONTEXT((#51)));#53=SHAPE_"
             "REPRESENTATION('',(#50),#52);"));
  BOOST_TEST(model.bodies.at(0).box.z.size() == 20);
  BOOST_TEST(model.bodies.at(1).box.z.size() == 200);
}

BOOST_AUTO_TEST_CASE(cone_angles_may_be_in_degrees) {
  std::string text = pin_on("CONICAL_SURFACE('',#6,5.,45.)",
                            "#50=PLANE_ANGLE_MEASURE_WITH_UNIT(PLANE_ANGLE_MEASURE(0.01745),#31);"
                            "#51=(CONVERSION_BASED_UNIT('DEGREE',#50)NAMED_UNIT(*)PLANE_ANGLE_UNIT());");
  text = with(with(with(text, "(#30,#31)", "(#30,#51)"), "#7,5.", "#7,25."), "5.,0.,20.", "25.,0.,20.");
  BOOST_TEST(std::get<Cone>(body_of(text)[side].surface).half_angle == pi / 4, tolerance(1e-12));
}

BOOST_AUTO_TEST_CASE(a_body_is_named_after_its_product_or_else_its_solid) {
  BOOST_TEST(body_of(pin()).name == "Pin");
  BOOST_TEST(body_of(with(pin(), "'Pin'", "'Open CASCADE STEP translator 7.6 1'")).name == "Body");
}

BOOST_AUTO_TEST_CASE(a_part_used_twice_is_one_body_whichever_way_the_use_is_written) {
  const Model model = read(
      adding(pin(), assembly("#6") + occurrence(7, "#33,#64", "#6,#7") + occurrence(8, "#64,#33", "#6,#7")));
  BOOST_REQUIRE(model.bodies.size() == 1 && model.bodies[0].placements.size() == 2);
  BOOST_TEST(model.bodies[0].placements[0].origin.z == 20);
  BOOST_TEST(model.bodies[0].placements[1].origin.z == -20);
}

BOOST_AUTO_TEST_CASE(mapped_items_are_uses_unless_they_are_only_shown) {
  const std::string maps =
      "#50=REPRESENTATION_MAP(#6,#33);#51=MAPPED_ITEM('',#50,#6);#52=MAPPED_ITEM('',#50,#7);";
  BOOST_TEST(body_of(adding(pin(), maps + assembly("#51,#52"))).placements.size() == 2U);
  BOOST_TEST(body_of(adding(pin(), maps + "#53=DRAUGHTING_MODEL('',(#51,#52),#32);")).placements.size() ==
             1U);
}

BOOST_AUTO_TEST_CASE(an_open_shell_is_named_by_its_faces) {
  BOOST_TEST(read(with(pin(), "#25,#26,#27", "#25,#27")).warnings.at(0) == "the shell is open at face #27");
}

BOOST_AUTO_TEST_CASE(a_non_manifold_edge_is_named_by_its_faces) {
  const Model model =
      read(adding(with(pin(), "#26,#27", "#26,#27,#50"), "#50=FACE_SURFACE('',(#20),#23,.T.);"));
  BOOST_TEST(model.warnings.at(0).ends_with("faces #26, #27, #50"));
}

BOOST_AUTO_TEST_CASE(a_surface_model_is_a_solid_only_if_it_closes) {
  const std::string text =
      with(pin(), "MANIFOLD_SOLID_BREP('Body',#28)", "SHELL_BASED_SURFACE_MODEL('',(#28))");
  BOOST_TEST(body_of(text).solid);
  BOOST_TEST(!body_of(with(text, "#25,#26,#27", "#25,#27")).solid);
  check_pin_side(adding(with(text, "(#28)", "(#50)"), "#50=ORIENTED_CLOSED_SHELL('',*,#28,.F.);"));
}

BOOST_AUTO_TEST_CASE(the_faces_of_a_void_look_into_it) {
  std::string text = step_text(cut(workshop::box({-9, -9, -9}, {9, 9, 9}), workshop::sphere({0, 0, 0}, 4)));
  const std::size_t flag = text.find('.', text.find("ORIENTED_CLOSED_SHELL")) + 1;
  for (const char orientation : {'T', 'F'}) {
    text.at(flag) = orientation;
    const Body body = body_of(text);
    BOOST_TEST(body[FaceId{6}].shell == 1U);
    BOOST_TEST(outward_normal(body, FaceId{6}, {4, 0, 0}).x == -1, tolerance(1e-9));
  }
}

BOOST_AUTO_TEST_CASE(an_unknown_surface_is_kept_with_a_warning) {
  const Model model = read(pin_on("BLENDED_SURFACE('')"));
  BOOST_TEST(name_of(model.bodies.at(0)[side].surface) == "unknown");
  BOOST_TEST(model.warnings.at(0) == "cannot evaluate the BLENDED_SURFACE of face #27; left undefined");
}

BOOST_AUTO_TEST_CASE(a_cylinder_is_found_however_it_is_written) {
  const std::string up = "#50=VECTOR('',#5,2.);#51=AXIS1_PLACEMENT('',#1,$);";
  check_pin_side(pin());
  check_pin_side(pin_on("SURFACE_OF_LINEAR_EXTRUSION('',#10,#50)", up));
  check_pin_side(pin_on("SURFACE_OF_REVOLUTION('',#52,#51)", up + "#52=LINE('',#3,#50);"));
  check_pin_side(pin_on("OFFSET_SURFACE('',#50,2.,.F.)", "#50=CYLINDRICAL_SURFACE('',#6,3.);"));
  check_pin_side(pin_on("RECTANGULAR_TRIMMED_SURFACE('',#50,0.,6.3,0.,20.,.T.,.T.)",
                        "#50=CYLINDRICAL_SURFACE('',#6,5.);"));
  for (const std::string form : {"BEZIER", "UNIFORM", "QUASI_UNIFORM"}) {
    check_pin_side(pin_on("SURFACE_OF_REVOLUTION('',#52,#51)",
                          fmt::format("{}#52={}_CURVE('',1,(#3,#4),.UNSPECIFIED.,.F.,.F.);", up, form)));
  }
}

BOOST_AUTO_TEST_CASE(a_faceted_solid_shares_its_edges) {
  std::string entities = "#50=CARTESIAN_POINT('',(0.,5.,0.));";
  int id = 6;
  for (const char* corners : {"#1,#50,#3", "#1,#3,#2", "#1,#2,#50", "#3,#50,#2"}) {
    entities += fmt::format(
        "#{0}0=POLY_LOOP('',({1}));#{0}1=FACE_BOUND('',#{0}0,.T.);#{0}2=FACE('',(#{0}1));", id++, corners);
  }
  const Body body = body_of(adding(
      with(with(pin(), "MANIFOLD_SOLID_BREP", "FACETED_BREP"), "#25,#26,#27", "#62,#72,#82,#92"), entities));
  BOOST_TEST(body.edges.size() == 6U);
  BOOST_TEST(area_of(body, FaceId{0}) == 12.5, tolerance(1e-12));
  BOOST_TEST(outward_normal(body, FaceId{0}, {1, 1, 0}).z == -1, tolerance(1e-12));
}

BOOST_AUTO_TEST_CASE(the_tolerance_follows_the_gaps_in_the_file) {
  BOOST_TEST(body_of(pin()).tolerance == 1e-4);
  BOOST_TEST(body_of(with(pin(), "(5.,0.,0.)", "(5.001,0.,0.)")).tolerance == 2e-3, tolerance(1e-6));
}

BOOST_AUTO_TEST_CASE(real_parts_have_the_faces_that_open_cascade_counts,
                     *boost::unit_test::precondition(support::have_reference_parts)) {
  const auto folder = support::reference_folder("real");
  const std::string truth = support::text_of(folder / "truth.jsonl");
  for (const auto& file : support::step_files(folder)) {
    const std::string key = '"' + file.filename().string() + R"(", "faces":)";
    std::size_t faces = 0;
    for (const Body& body : read(support::text_of(file)).bodies) faces += body.solid ? body.faces.size() : 0;
    BOOST_TEST(faces == std::stoul(truth.substr(truth.find(key) + key.size(), 9)), file);
  }
}

BOOST_AUTO_TEST_CASE(ten_thousand_holes_in_a_face_and_a_thousand_bodies_are_read) {
  std::string entities;
  std::string bounds;
  for (int i = 0; i < 10000; ++i) {
    entities += fmt::format(
        "#{0}0=CARTESIAN_POINT('',({1},{2},20.));#{0}1=AXIS2_PLACEMENT_3D('',#{0}0,$,$);#{0}2=CIRCLE('',#{0}"
        "1,.01);"
        "#{0}3=CARTESIAN_POINT('',({3},{2},20.));#{0}4=VERTEX_POINT('',#{0}3);#{0}5=EDGE_CURVE('',#{0}4,#{0}"
        "4,#{0}2,.T.);"
        "#{0}6=ORIENTED_EDGE('',*,*,#{0}5,.F.);#{0}7=EDGE_LOOP('',(#{0}6));#{0}8=FACE_BOUND('',#{0}7,.T.);",
        i + 10, i % 100 * 0.03, (i - i % 100) * 0.0003, i % 100 * 0.03 + 0.01);
    bounds += fmt::format("#{}8,", i + 10);
  }
  const Body sieve = body_of(adding(with(pin(), "(#20)", "(" + bounds + "#20)"), entities));
  const FaceId top{1};
  BOOST_TEST(area_of(sieve, top) == 24 * pi, tolerance(1e-9));
  BOOST_TEST(vector_area(sieve, sieve.loops_of(top).front()).z == 25 * pi, tolerance(1e-9));

  std::string solids;
  for (int i = 100; i < 1099; ++i) solids += fmt::format("#{}=MANIFOLD_SOLID_BREP('',#28);", i);
  BOOST_TEST(read(adding(pin(), solids)).bodies.size() == 1000U);
}
