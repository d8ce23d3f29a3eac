// A report as tables: for each shape, its features in profile order with a row for each segment;
// then the features that lie on no profile, the composite ones, the undefined faces and the findings.
#include <fmt/core.h>

#include <algorithm>

#include "output/report/cells.hpp"
#include "output/report/headings.hpp"
#include "swarf/format.hpp"
#include "swarf/packs.hpp"
#include "swarf/text.hpp"

namespace swarf {
namespace {

using report::kLeft;
using report::kRight;

using Cells = std::vector<std::string>;
using report::kTableDecimals;

std::string length(double value) { return decimal(value, kTableDecimals); }

std::string curve_text(const Segment& segment) {
  if (segment.curve != "arc") return segment.curve;
  return fmt::format("R{} {}", length(segment.radius), segment.clockwise ? "cw" : "ccw");
}

/// What a run of segments is: the cells before and after those of its first segment.
struct Label {
  std::string number, name, width, depth, sizes;
};

Label feature_label(const Feature& feature, std::size_t index) {
  return {std::to_string(index + 1), feature.name, report::size_text(feature, "width", kTableDecimals),
          report::size_text(feature, "depth", kTableDecimals),
          report::other_parameters(feature, {"width", "depth"}, kTableDecimals)};
}

bool is_on_profile(const Feature& feature) { return feature.run && feature.members.empty(); }

/// A label for each segment of a shape. Those after the first of a run are blank.
std::vector<Label> labels_of(const Body& body, std::size_t shape) {
  std::vector<Label> labels(body.shapes[shape].profile.size(), Label{.number = "-"});
  const auto mark = [&](const Run& run, const Label& label) {
    if (run.shape != shape) return;
    for (std::size_t i = 0; i < run.count; ++i) labels.at(run.first + i) = i == 0 ? label : Label{};
  };
  for (const Undefined& undefined : body.undefined) {
    if (undefined.run) mark(*undefined.run, {"?", "Undefined"});
  }
  for (std::size_t i = 0; i < body.features.size(); ++i) {
    if (is_on_profile(body.features[i])) mark(*body.features[i].run, feature_label(body.features[i], i));
  }
  return labels;
}

std::string shape_table(const Body& body, std::size_t shape) {
  TextTable table({{"No.", kRight},
                   {"Feature", kLeft, 34},
                   {"Faces", kLeft, 11},
                   {"Xs", kRight},
                   {"Zs", kRight},
                   {"Xe", kRight},
                   {"Ze", kRight},
                   {"Curve"},
                   {"W", kRight},
                   {"D", kRight},
                   {"Other sizes", kLeft, 24}});
  const std::vector<Label> labels = labels_of(body, shape);
  const std::vector<Segment>& profile = body.shapes[shape].profile;
  for (std::size_t first = 0, last = 0; first < profile.size(); first = last) {
    std::vector<Cells> rows;
    do {
      const Segment& segment = profile[last];
      const Label& label = labels[last];
      rows.push_back({label.number, label.name, report::face_list(segment.faces), length(segment.start.x),
                      length(segment.start.z), length(segment.end.x), length(segment.end.z),
                      curve_text(segment), label.width, label.depth, label.sizes});
    } while (++last < profile.size() && labels[last].number.empty());
    table.add_group(rows);
  }
  return report::shape_heading(body.shapes[shape]) + table.str();
}

std::string section(std::string_view title, const TextTable& table) {
  return table.empty() ? "" : fmt::format("\n{}\n{}", title, table.str());
}

std::string unprofiled_features(const Body& body) {
  TextTable plain({{"No.", kRight}, {"Feature", kLeft, 34}, {"Faces", kLeft, 24}, {"Sizes", kLeft, 52}});
  TextTable composite(
      {{"No.", kRight}, {"Feature", kLeft, 34}, {"Members", kLeft, 24}, {"Sizes", kLeft, 52}});
  for (std::size_t i = 0; i < body.features.size(); ++i) {
    const Feature& feature = body.features[i];
    if (is_on_profile(feature)) continue;
    const bool has_members = !feature.members.empty();
    (has_members ? composite : plain)
        .add({std::to_string(i + 1), feature.name,
              has_members ? report::feature_list(feature.members) : report::face_list(feature.faces),
              report::other_parameters(feature, {}, kTableDecimals)});
  }
  return section(body.shapes.empty() ? "Features" : "Other features", plain) +
         section("Composite features", composite);
}

std::string interactions(const Body& body) {
  TextTable table({{"Group", kRight},
                   {"Reading", kRight},
                   {"Cut", kRight},
                   {"Feature", kLeft, 34},
                   {"Faces", kLeft, 34},
                   {"Virtual", kRight},
                   {"Volume", kRight}});
  for (std::size_t group = 0; group < body.interactions.size(); ++group) {
    const auto& readings = body.interactions[group].interpretations;
    for (std::size_t reading = 0; reading < readings.size(); ++reading) {
      std::size_t cut = 0;
      for (const Feature& feature : readings[reading].features) {
        const bool first = cut++ == 0;
        table.add({first && reading == 0 ? std::to_string(group + 1) : "",
                   first ? std::to_string(reading + 1) : "", std::to_string(cut), feature.name,
                   report::face_list(feature.faces), std::to_string(feature.virtual_faces.size()),
                   feature.volume ? length(*feature.volume) : ""});
      }
    }
  }
  return section("Interacting features, in cutting order", table);
}

std::string undefined_faces(const Body& body) {
  TextTable table({{"Run", kRight}, {"Faces", kLeft, 110}});
  for (std::size_t i = 0; i < body.undefined.size(); ++i) {
    table.add({std::to_string(i + 1), report::face_list(body.undefined[i].faces)});
  }
  return section("Undefined", table);
}

std::string findings(const Body& body) {
  TextTable table({{"Severity"}, {"Check", kLeft, 28}, {"Features", kLeft, 12}, {"Message", kLeft, 64}});
  for (const Finding& finding : body.findings)
    table.add({finding.severity, finding.name, report::feature_list(finding.features), finding.message});
  return section("Findings", table);
}

std::string summary(const Body& body) {
  const auto faces = [&body](std::string_view role) {
    return static_cast<std::size_t>(std::ranges::count(body.faces, role, &Face::role));
  };
  std::string out = '\n' + counted(body.features.size(), "feature");
  if (faces("stock") > 0) out += ", " + counted(faces("stock"), "stock face");
  return out + ", " + counted(faces("undefined"), "undefined face") + ". Sizes are in mm and degrees.\n";
}

/// The packs that found something.
std::string packs_used(const Report& report) {
  std::vector<std::string> used;
  for (const PackStamp& pack : report.packs) {
    const auto from_pack = [&pack](const Feature& feature) { return report::comes_from(feature, pack); };
    if (std::ranges::any_of(
            report.bodies, [&](const Body& body) { return std::ranges::any_of(body.features, from_pack); })) {
      used.push_back(fmt::format("Rules: {}{}{} ({})\n", printable(pack.name),
                                 pack.version.empty() ? "" : " ", pack.version, short_hash(pack.hash)));
    }
  }
  return joined(used, "");
}

}  // namespace

std::string to_table(const Report& report) {
  std::vector<std::string> bodies;
  for (std::size_t i = 0; i < report.bodies.size(); ++i) {
    const Body& body = report.bodies[i];
    std::string out = report::body_heading(report, i);
    for (std::size_t shape = 0; shape < body.shapes.size(); ++shape) out += shape_table(body, shape);
    bodies.push_back(out + unprofiled_features(body) + interactions(body) + undefined_faces(body) +
                     findings(body) + summary(body));
  }
  return joined(bodies, "\n") + packs_used(report);
}

}  // namespace swarf
