// A leader slants from its target to a knee above the part, rises, and ends in a shelf that carries the text.
// Shelves of the left half run to the left and the others to the right, each one tier above all that it
// passes over. So nothing can overlap, whatever the part:
//
//            two___   ___three
//        one___    | |    ___four
//              |   | |   |
//               \  | |  /
#include "output/drawing/labels.hpp"

#include <algorithm>
#include <span>

#include "output/drawing/palette.hpp"

namespace swarf::drawing {
namespace {

constexpr double kKneeSpacing = 11;
/// A leader leans this far from a steep wall, so that it does not run along it.
constexpr double kLean = 16;
constexpr double kLeastRise = 18, kMostRise = 110;
constexpr double kPadding = 4;
constexpr double kDot = 2.6;
constexpr double kLeastNotesWidth = 900;
constexpr Pen kLeader{"leader", 0.9};

struct Label {
  const Callout* callout = nullptr;
  Point target;
  double knee = 0;
  int tier = 0;

  [[nodiscard]] double shelf() const { return text_width(callout->text) + 2 * kPadding; }
};

/// Moves sorted knees apart by as little as it can: those that crowd form a row about their mean.
void spread(std::vector<Label>& labels) {
  struct Row {
    double start = 0, count = 0;
  };
  std::vector<Row> rows;
  for (const Label& label : labels) {
    Row row{label.knee, 1};
    for (; !rows.empty() && rows.back().start + rows.back().count * kKneeSpacing > row.start;
         rows.pop_back()) {
      const Row before = rows.back();
      const double sum = before.start * before.count + (row.start - before.count * kKneeSpacing) * row.count;
      row = {sum / (before.count + row.count), before.count + row.count};
    }
    rows.push_back(row);
  }
  auto label = labels.begin();
  for (const Row row : rows) {
    for (int i = 0; i < row.count; ++i) (label++)->knee = row.start + i * kKneeSpacing;
  }
}

/// Two leaders that cross trade knees. That shortens them, so only rounding could need the bound on rounds.
void untangle(std::vector<Label>& labels, double level) {
  bool traded = true;
  for (std::size_t round = 0; traded && round < labels.size() * labels.size(); ++round) {
    traded = false;
    for (auto a = labels.begin(); a != labels.end(); ++a) {
      for (auto b = a + 1; b != labels.end(); ++b) {
        if (!lines_cross(a->target, {a->knee, level}, b->target, {b->knee, level})) continue;
        std::swap(a->knee, b->knee);
        traded = true;
      }
    }
  }
  std::ranges::sort(labels, {}, &Label::knee);
}

/// `labels` are those of one half, from the outermost.
void stack(std::span<Label> labels) {
  for (auto label = labels.begin(); label != labels.end(); ++label) {
    for (auto passed = labels.begin(); passed != label; ++passed) {
      if (std::abs(passed->knee - label->knee) < label->shelf() + kKneeSpacing)
        label->tier = std::max(label->tier, passed->tier + 1);
    }
  }
}

Lettering lettering_of(const Callout& callout, std::string_view role) {
  const bool undefined = callout.colour == kUndefinedColour;
  return {role, undefined ? kUndefinedColour : kInk, undefined};
}

Path diamond(Point centre, double reach) {
  return {centre + Point{reach, 0}, centre + Point{0, reach}, centre - Point{reach, 0},
          centre - Point{0, reach}};
}

void draw_half(Canvas& canvas, std::span<Label> labels, double level, double side) {
  stack(labels);
  for (const Label& label : labels) {
    const Callout& callout = *label.callout;
    const double height = level + kPadding + label.tier * kLineHeight,
                 end = label.knee + side * label.shelf();
    canvas.line({label.target, {label.knee, level}, {label.knee, height}, {end, height}},
                kLeader.in(callout.colour));
    canvas.area(diamond(label.target, kDot + 1), "target", callout.colour);
    canvas.text({std::min(label.knee, end) + kPadding, height + kPadding}, callout.text,
                lettering_of(callout, "label"));
  }
}

}  // namespace

void draw_labels(Canvas& canvas, const std::vector<Callout>& callouts, double top) {
  std::vector<Label> labels;
  for (const Callout& callout : callouts) {
    if (const auto& target = callout.target)
      labels.push_back({&callout, target->point, target->point.x + kLean * target->open_side});
  }
  std::ranges::stable_sort(labels, {}, &Label::knee);
  spread(labels);
  double rise = kLeastRise;
  for (const Label& label : labels) {
    rise = std::max(rise, std::abs(label.knee - label.target.x) / 2);
    top = std::max(top, label.target.y);
  }
  const double level = top + std::min(rise, kMostRise);
  untangle(labels, level);
  const std::span<Label> left = std::span(labels).first(labels.size() / 2),
                         right = std::span(labels).subspan(left.size());
  std::ranges::reverse(right);
  draw_half(canvas, left, level, -1);
  draw_half(canvas, right, level, 1);
}

void draw_notes(Canvas& canvas, const std::vector<Callout>& callouts) {
  std::vector<const Callout*> notes;
  double column_width = 0;
  for (const Callout& callout : callouts) {
    if (callout.target) continue;
    notes.push_back(&callout);
    column_width = std::max(column_width, text_width(callout.text) + 2 * kLineHeight);
  }
  if (notes.empty()) return;
  const Box above = canvas.bounds();
  const Point corner{above.left, above.bottom - 2 * kLineHeight};
  canvas.text(corner, "Without a leader:", {.role = "heading", .bold = true});
  const auto columns = static_cast<std::size_t>(std::max(above.width(), kLeastNotesWidth) / column_width);
  const std::size_t rows = (notes.size() - 1) / std::max<std::size_t>(columns, 1) + 1;
  for (std::size_t i = 0; i < notes.size(); ++i) {
    const std::size_t column = i / rows, row = i % rows + 1;
    const Point start =
        corner + Point{static_cast<double>(column) * column_width, -static_cast<double>(row) * kLineHeight};
    canvas.area(diamond(start + Point{kPadding, kPadding}, kPadding), "bullet", notes[i]->colour);
    canvas.text(start + Point{kFontSize, 0}, notes[i]->text, lettering_of(*notes[i], "note"));
  }
}

}  // namespace swarf::drawing
