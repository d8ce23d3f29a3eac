// A report as CSV. The columns are fixed, so that the rows of a batch can be streamed.
#include "output/report/cells.hpp"
#include "swarf/format.hpp"
#include "swarf/json_writer.hpp"
#include "swarf/text.hpp"

namespace swarf {
namespace {

constexpr int kDecimals = JsonWriter::kDecimals;

/// A spreadsheet would run a cell that starts like a formula; an apostrophe makes it text.
std::string text_cell(std::string_view raw) {
  std::string text = printable(raw);
  const std::size_t first = text.find_first_not_of(' ');
  if (first != std::string::npos && std::string_view("=+-@").find(text[first]) != std::string_view::npos) {
    text.insert(0, 1, '\'');
  }
  if (text.find_first_of(",;\"") == std::string::npos) return text;
  std::string quoted = "\"";
  for (const char c : text) quoted.append(c == '"' ? 2 : 1, c);
  return quoted + '"';
}

/// The cells of a row, each ready to write.
struct Row {
  std::string file, body, body_name, status, feature, type, name, family, shape, faces, members;
  std::string width, depth, length, diameter, params, error, severity, message;
  std::string rule, pack, pack_version, pack_hash;

  [[nodiscard]] std::string str() const {
    return joined({file,  body,     body_name, status, feature, type,         name,     family,
                   shape, faces,    members,   width,  depth,   length,       diameter, params,
                   error, severity, message,   rule,   pack,    pack_version, pack_hash},
                  ",") +
           '\n';
  }
};

std::string shape_kind(const Body& body, const std::optional<Run>& run) {
  return run ? body.shapes.at(run->shape).kind : "";
}

void put_parameters(Row& row, const Feature& feature) {
  row.width = report::size_text(feature, "width", kDecimals);
  row.depth = report::size_text(feature, "depth", kDecimals);
  row.length = report::size_text(feature, "length", kDecimals);
  row.diameter = report::size_text(feature, "diameter", kDecimals);
  row.params =
      text_cell(report::other_parameters(feature, {"width", "depth", "length", "diameter"}, kDecimals));
}

void put_origin(Row& row, const Feature& feature, const std::vector<PackStamp>& packs) {
  row.rule = text_cell(feature.rule);
  row.pack = text_cell(feature.pack);
  for (const PackStamp& pack : packs) {
    if (!report::comes_from(feature, pack)) continue;
    row.pack_version = text_cell(pack.version);
    row.pack_hash = pack.hash;
  }
}

std::string feature_row(Row row, const Body& body, std::size_t index, const std::vector<PackStamp>& packs) {
  const Feature& feature = body.features[index];
  row.status = "feature";
  row.feature = std::to_string(index + 1);
  row.type = text_cell(feature.type);
  row.name = text_cell(feature.name);
  row.family = text_cell(feature.family);
  row.shape = shape_kind(body, feature.run);
  row.faces = report::face_list(feature.faces);
  row.members = report::feature_list(feature.members);
  put_parameters(row, feature);
  put_origin(row, feature, packs);
  return row.str();
}

std::string finding_row(Row row, const Finding& finding, const std::vector<PackStamp>& packs) {
  row.status = "finding";
  row.type = text_cell(finding.check);
  row.name = text_cell(finding.name);
  row.faces = report::face_list(finding.faces);
  row.members = report::feature_list(finding.features);
  put_parameters(row, {.params = finding.params});
  put_origin(row, {.rule = finding.rule, .pack = finding.pack}, packs);
  row.severity = finding.severity;
  row.message = text_cell(finding.message);
  return row.str();
}

std::string body_rows(Row row, const Body& body, const std::vector<PackStamp>& packs) {
  std::string out;
  row.body_name = text_cell(body.name);
  for (std::size_t i = 0; i < body.features.size(); ++i) out += feature_row(row, body, i, packs);
  for (const Finding& finding : body.findings) out += finding_row(row, finding, packs);
  for (const Undefined& undefined : body.undefined) {
    row.status = "undefined";
    row.shape = shape_kind(body, undefined.run);
    row.faces = report::face_list(undefined.faces);
    out += row.str();
  }
  if (!out.empty()) return out;
  row.status = "stock";
  return row.str();
}

}  // namespace

std::string_view csv_header() {
  return "file,body,body_name,status,feature,type,name,family,shape,faces,members,"
         "width,depth,length,diameter,params,error,severity,message,rule,pack,pack_version,pack_hash\n";
}

std::string to_csv(const Report& report) {
  Row row{.file = text_cell(report.file)};
  if (!report.error.empty()) {
    row.status = "error";
    row.error = text_cell(report.error);
    return row.str();
  }
  std::string out;
  for (std::size_t i = 0; i < report.bodies.size(); ++i) {
    row.body = std::to_string(i + 1);
    out += body_rows(row, report.bodies[i], report.packs);
  }
  return out;
}

}  // namespace swarf
