// Files as people save them give what a clean one gives, and other formats are named. The variants are made
// by other tools: gzip, iconv and CMake's zip.
#include <boost/test/unit_test.hpp>
#include <regex>

#include "step/text.hpp"
#include "swarf/part.hpp"
#include "tests/robust/shop.hpp"
#include "tests/step/samples.hpp"

using namespace samples;
using namespace std::string_literals;
using namespace swarf::testing;

namespace {

std::string report_on(const Shop& shop, const std::string& name, const std::string& input = "") {
  const Outcome outcome = shop.swarf({"recognize", name, "--format", "jsonl"}, input);
  BOOST_TEST(outcome.status == 0, name << ": " << outcome.err);
  return outcome.out.substr(std::min(outcome.out.find("\"units\""), outcome.out.size()));
}

std::string refusal_of(const std::string& bytes, const std::string& name = "part.step") {
  try {
    swarf::Part::parse(bytes, name);
  } catch (const swarf::Error& error) {
    return error.what();
  }
  return "no error";
}

const char* const kMarkedRule =
    "/// Größe Ø 10 – für Wellen\nfeature zapfen \"Zäpfchen\" {\n  family cylinder\n  F1     cylinder\n}\n";

/// Each command turns the UTF-8 on its input into a form that an editor saves.
std::vector<std::string> editors() {
  return {"sed 's/$/\\r/'",
          R"(printf '\357\273\277'; cat)",
          "iconv -f UTF-8 -t UTF-16",
          "iconv -f UTF-8 -t UTF-16BE",
          "sed 's/$/\\r/' | iconv -f UTF-8 -t UTF-16LE",
          "iconv -f UTF-8 -t CP1252",
          "sed 's/$/\\r/' | iconv -f UTF-8 -t CP1252"};
}

}  // namespace

BOOST_FIXTURE_TEST_CASE(a_part_reads_the_same_however_it_is_saved, Shop) {
  write("clean.step", with(pin(), "'Pin'", "'Zäpfchen Ø10'"));
  const std::string clean = report_on(*this, "clean.step");
  BOOST_TEST(has(clean, "Zäpfchen Ø10"));
  std::vector<std::string> commands = editors();
  commands.insert(
      commands.end(),
      {"iconv -f UTF-8 -t UTF-32", "iconv -f UTF-8 -t LATIN1", "tr '\\n' '\\r'", "tr -d '\\n'",
       "cat; printf '\\032'", "cat; head -c 99 /dev/zero", "gzip", "gzip | gzip",
       "iconv -f UTF-8 -t UTF-16 | gzip", "head -c 500 clean.step | gzip; tail -c +501 clean.step | gzip",
       "cat; head -c 999999 /dev/zero | gzip", "(cat; head -c 999999 /dev/zero) | gzip"});
  for (const std::string& command : commands) {
    run("(" + command + ") <clean.step >saved.step");
    BOOST_TEST(report_on(*this, "saved.step") == clean, command);
  }
  BOOST_TEST(report_on(*this, "-", read("saved.step")) == clean);
}

BOOST_AUTO_TEST_CASE(a_comment_may_stand_between_any_two_tokens) {
  const std::string plain = with(with(pin(), "#6,5.)", "#6,LENGTH_MEASURE(5.))"), "'a; b'", "''");
  const std::string text =
      std::regex_replace(with(plain, "'2;1'", "''"), std::regex("[(),=;]"), "/* ';( */$&/**/");
  BOOST_TEST(refusal_of(text) == "no error");
}

BOOST_FIXTURE_TEST_CASE(a_folder_yields_parts_of_every_ending_and_name, Shop) {
  write("pin.step", pin());
  run("mkdir 'Teile ä' && cd 'Teile ä' && cp ../pin.step 'Вал 1.STP' && cp ../pin.step b.p21 && gzip <b.p21 "
      ">c.stp.gz && "
      "cp c.stp.gz d.stpZ && echo note >read.me && cmake -E tar cf e.stpZ --format=zip read.me b.p21");
  const Outcome outcome = swarf({"recognize", "Teile ä", "--format", "jsonl"});
  BOOST_TEST(outcome.status == 0, outcome.err);
  BOOST_TEST(std::ranges::count(outcome.out, '\n') == 5);
  BOOST_TEST(report_on(*this, "Teile ä/e.stpZ") == report_on(*this, "pin.step"));
}

BOOST_FIXTURE_TEST_CASE(names_in_legacy_code_pages_are_decoded, Shop) {
  for (const auto& [page, name] :
       std::vector<std::pair<std::string, std::string>>{{"CP1252", "Größe “Ø8” à côté"},
                                                        {"CP1251", "Вал ведущий 12"},
                                                        {"CP932", "シャフト"},
                                                        {"GBK", "轴承座"},
                                                        {"GBK", "轴"}}) {
    write("name", name);
    run("iconv -f UTF-8 -t " + page + " name >bytes");
    BOOST_TEST(swarf::step::decode_text(read("bytes")) == name);
  }
  BOOST_TEST(swarf::step::decode_text(R"(\PB\H\S\x\S\mdel)") == "Hřídel");
}

BOOST_FIXTURE_TEST_CASE(a_damaged_or_unclear_archive_is_refused, Shop) {
  write("a.step", pin());
  write("b.step", pin());
  write("Document.xml", "");
  run("gzip <a.step >a.gz && gzip <a.gz | gzip >thrice.gz && cmake -E tar cf a.zip --format=zip a.step && "
      "cmake -E tar cf two.zip --format=zip a.step b.step && cmake -E tar cf cad.zip --format=zip "
      "Document.xml");
  BOOST_TEST(has(refusal_of(read("two.zip")), "holds 2 STEP files"));
  BOOST_TEST(has(refusal_of(read("cad.zip")), "a FreeCAD file"));
  BOOST_TEST(has(refusal_of(read("thrice.gz")), "more than twice"));
  for (std::string bytes : {read("a.gz"), read("a.zip")}) {
    for (std::size_t size = 4; size + 2 < bytes.size(); ++size)
      BOOST_REQUIRE(has(refusal_of(bytes.substr(0, size)), "cut off or damaged"));
    bytes[bytes.size() / 2] ^= 1;
    BOOST_TEST(has(refusal_of(bytes), "cut off or damaged"));
  }
}

BOOST_AUTO_TEST_CASE(another_format_is_named_with_what_to_export) {
  const auto without_solid = [](const char* keyword) { return with(pin(), "MANIFOLD_SOLID_BREP", keyword); };
  const std::vector<std::pair<std::string, std::string>> files{
      {"IGES", std::string(72, ' ') + "S      1\n"},
      {"STL", "solid a\n facet normal 0 0 1\n"},
      {"STL", std::string(80, ' ') + "\x02\0\0\0"s + std::string(100, 'x')},
      {"Parasolid", "**ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz***\n**PARASOLID"},
      {"ACIS", "700 0 1 0\n@8 Exporter @11 ACIS 7.0 NT\n"},
      {"CATIA", "V5_CFV2"},
      {"Creo", "#UGC:2 PART"},
      {"NX", "SPLMSSTR"},
      {"Rhino", "3D Geometry File Format       70"},
      {"JT", "Version 9.5 JT      "},
      {"DWG", "AC1032"},
      {"DXF", "  0\r\nSECTION\r\n  2\r\nHEADER\r\n"},
      {"OBJ", "# cube\nv 0 0 0\n"},
      {"native CAD", "\xd0\xcf\x11\xe0"},
      {"IFC", without_solid("IFCWALL")},
      {"mesh", without_solid("TESSELLATED_SOLID")},
      {"wireframe", without_solid("GEOMETRIC_CURVE_SET")}};
  for (const auto& [kind, bytes] : files) {
    const std::string refusal = refusal_of(bytes);
    BOOST_TEST((has(refusal, kind) && has(refusal, "export")), kind << ": " << refusal);
  }
  BOOST_TEST(has(refusal_of("\x01\x02", "Shaft.SLDPRT"), "a SolidWorks file"));
  BOOST_TEST(has(refusal_of("\xd0\xcf\x11\xe0", "shaft.ipt"), "an Inventor file"));
  BOOST_TEST(has(refusal_of("\x01\x02", "shaft.prt.3"), "Creo"));
  BOOST_TEST(refusal_of(pin(), "misnamed.stl") == "no error");
}

BOOST_FIXTURE_TEST_CASE(a_rule_file_reads_the_same_however_it_is_saved, Shop) {
  const std::vector<std::string> list{"rules", "--no-stdlib", "--rules", "my.rules", "--format", "json"};
  write("clean", kMarkedRule);
  write("my.rules", kMarkedRule);
  const std::string clean = swarf(list).out;
  BOOST_TEST(has(clean, "Zäpfchen"));
  std::vector<std::string> commands = editors();
  commands.insert(commands.end(), {"cat; printf '\\032'", "tr '\\n' '\\r'"});
  for (const std::string& command : commands) {
    run("(" + command + ") <clean >my.rules");
    BOOST_TEST(swarf(list).out == clean, command);
  }
}

BOOST_FIXTURE_TEST_CASE(fmt_and_learn_keep_the_encoding_and_line_endings, Shop) {
  const auto edit = [this] {
    BOOST_TEST(swarf({"fmt", "my.rules"}).status == 0);
    const Outcome outcome =
        swarf({"learn", "pin.step", "--no-stdlib", "--name", "Stirn", "--faces", "26", "--into", "my.rules"});
    BOOST_TEST(outcome.status == 0, outcome.err);
    return read("my.rules");
  };
  write("pin.step", pin());
  write("untidy", with(kMarkedRule, "  family", "family"));
  write("my.rules", read("untidy"));
  write("edited", edit());
  BOOST_TEST(read("edited").starts_with(kMarkedRule));
  for (const std::string& command : editors()) {
    run("(" + command + ") <untidy >my.rules");
    run("(" + command + ") <edited >expected");
    BOOST_TEST((edit() == read("expected")), command);
  }
  const Outcome refused = swarf(
      {"learn", "pin.step", "--no-stdlib", "--name", "Торец end", "--faces", "25", "--into", "my.rules"});
  BOOST_TEST(has(refused.err, "save it as UTF-8"), refused.err);
  BOOST_TEST((read("my.rules") == read("expected")));
}
