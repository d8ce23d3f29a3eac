#include "authoring/learn/drawing.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "authoring/examples/examples.hpp"
#include "brep/tolerance.hpp"
#include "dsl/parser.hpp"
#include "output/report/describe.hpp"
#include "swarf/text.hpp"

namespace swarf::learn {
namespace {

using turning::CurveKind;
using turning::Point;
using turning::Segment;

/// A line of strokes breaks before it passes this many columns.
constexpr std::size_t line_length = 90;
/// A spline is drawn through about this many of its points, and its outermost ones.
constexpr std::size_t spline_points = 8;

double rounded(double value, int decimals) {
  const double scale = std::pow(10.0, decimals);
  return std::round(value * scale) / scale;
}

std::string point_text(Point point, int decimals) {
  return fmt::format("({}, {})", decimal(point.x, decimals), decimal(point.z, decimals));
}

/// A radius that is a hair too long moves a half circle's centre far, so that one is rounded down.
std::string arc_text(const Segment& arc, const infer::Stretch& measured, int decimals) {
  const double half_chord = std::hypot(rounded(arc.end.x, decimals) - rounded(arc.start.x, decimals),
                                       rounded(arc.end.z, decimals) - rounded(arc.start.z, decimals)) /
                            2;
  const double beyond_half = measured.length / measured.radius - brep::pi;
  double radius = rounded(arc.radius, decimals);
  if (std::abs(beyond_half) > tolerance::angle) {
    radius = std::copysign(radius, -beyond_half);
  } else if (radius > half_chord + tolerance::tiny) {
    radius -= std::pow(10.0, -decimals);
  }
  return fmt::format("{} {} {}", arc.clockwise ? "cw" : "ccw", decimal(radius, decimals),
                     point_text(arc.end, decimals));
}

void add_spline(const Segment& spline, const infer::Stretch& measured, int decimals,
                std::vector<std::string>& words) {
  words.emplace_back("spline");
  const std::size_t step = spline.points.size() / spline_points + 1;
  for (std::size_t i = 1; i + 1 < spline.points.size(); ++i) {
    const Point point = spline.points[i];
    const bool outermost = point.x == measured.x.low || point.x == measured.x.high ||
                           point.z == measured.z.low || point.z == measured.z.high;
    const bool sets_slope = i == 1 || i + 2 == spline.points.size();
    if (outermost || sets_slope || i % step == 0) words.push_back(point_text(point, decimals));
  }
  words.push_back("to " + point_text(spline.end, decimals));
}

std::string wrapped(const std::vector<std::string>& words) {
  std::string text;
  std::size_t line_start = 0;
  for (const std::string& word : words) {
    if (text.size() - line_start + word.size() > line_length) {
      line_start = text.size();
      text += "\n    ";
    } else if (!text.empty()) {
      text += ' ';
    }
    text += word;
  }
  return text;
}

std::string strokes(const infer::Outline& outline, int decimals) {
  const std::vector<Segment>& profile = outline.shape->profile;
  std::vector<std::string> words;
  if (outline.side == dsl::Side::internal) words.emplace_back("internal");
  words.push_back(point_text(profile.front().start, decimals));
  for (std::size_t i = 0; i < profile.size(); ++i) {
    if (profile[i].curve == CurveKind::line) words.push_back(point_text(profile[i].end, decimals));
    if (profile[i].curve == CurveKind::arc)
      words.push_back(arc_text(profile[i], outline.segments[i], decimals));
    if (profile[i].curve == CurveKind::spline) add_spline(profile[i], outline.segments[i], decimals, words);
  }
  return wrapped(words);
}

bool is_alike(const infer::Stretch& drawn, const infer::Stretch& source) {
  const auto near = [](double a, double b) { return std::abs(a - b) <= tolerance::drawing; };
  const auto parallel = [](double a, double b) {
    return std::abs(std::remainder(a - b, 2 * brep::pi)) <= tolerance::tangency / 4;
  };
  return drawn.type == source.type && near(drawn.x.size(), source.x.size()) &&
         near(drawn.z.size(), source.z.size()) && parallel(drawn.start_slope, source.start_slope) &&
         parallel(drawn.end_slope, source.end_slope);
}

/// The strokes as the parser reads them, if they still make the outline's shape.
std::optional<dsl::syntax::Example> read_back(const std::string& text, const infer::Outline& outline) {
  dsl::Diagnostics faults;
  const auto source =
      std::make_shared<const dsl::Source>(dsl::Source{"", "feature f { example " + text + " }"});
  const dsl::syntax::File file = dsl::parse(source, faults);
  if (!faults.empty()) return std::nullopt;
  const dsl::syntax::Example& example = file.rules.front().examples.front();
  try {
    const turning::Shape shape = infer::shape_of(example, {.sides = {outline.side}});
    if (std::ranges::equal(infer::Outline(shape, false).segments, outline.segments, is_alike)) return example;
  } catch (const Error&) {
    return std::nullopt;  // Rounding has merged two points.
  }
  return std::nullopt;
}

std::string expectations(const infer::Match& match) {
  std::vector<std::string> sizes;
  for (const Parameter& each : infer::parameters_of(match)) {
    if (each.name == "width" || each.name == "depth")
      sizes.push_back(fmt::format("{} = {} mm", each.name, decimal(std::get<double>(each.value))));
  }
  return sizes.empty() ? "" : "\n    gives " + joined(sizes, ", ");
}

}  // namespace

Drawing draw(const Specimen& specimen, std::size_t margin) {
  turning::Shape shape = specimen.scene->shape(specimen.bundle.shape);
  if (specimen.mirrored) shape = infer::flipped(std::move(shape));
  const std::size_t end = std::min(specimen.first() + specimen.bundle.count + margin, shape.profile.size());
  const std::size_t first = specimen.first() - std::min(specimen.first(), margin);
  shape.profile.resize(end);
  shape.profile.erase(shape.profile.begin(), shape.profile.begin() + static_cast<std::ptrdiff_t>(first));
  const infer::Outline outline(shape, false);
  for (const int decimals : {3, 4, 6, 9}) {
    std::string text = strokes(outline, decimals);
    if (auto example = read_back(text, outline)) return {std::move(text), std::move(*example)};
  }
  throw Error("this profile cannot be written as an example: a face closes on itself, or is too small");
}

std::optional<std::string> passing_example(const infer::Knowledge& knowledge, const dsl::Rule& rule,
                                           const Specimen& specimen, std::string& failure) {
  const std::optional<infer::Match> match = try_rule(knowledge, rule, specimen);
  failure = "the rule does not match them";
  if (!match) return std::nullopt;
  // Examples of a rule with a named mirror image are drawn as the rule is written.
  const Specimen drawn = specimen.read(rule.reading == dsl::Reading::mirrored);
  for (std::size_t margin = 1; margin < 2 * specimen.outline().segments.size(); margin *= 2) {
    const Drawing drawing = draw(drawn, margin);
    failure = infer::run_example(knowledge, rule, drawing.example, {});
    if (failure.empty()) return "example " + drawing.text + expectations(*match);
  }
  return std::nullopt;
}

}  // namespace swarf::learn
