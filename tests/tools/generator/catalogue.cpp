// The outline of each feature type, in the proportions of the MFCAD++ data set.
#include "catalogue.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <stdexcept>

namespace generator {
namespace {

constexpr double degree = std::numbers::pi / 180;
constexpr double least_flat = 1;      // mm of straight side between two arcs
constexpr double least_groove = 0.2;  // mm between the walls of a ring

Point polar(Point centre, double radius, double degrees) {
  return {centre.x + radius * std::cos(degrees * degree), centre.y + radius * std::sin(degrees * degree)};
}

Point middle(const Sheet& s) { return {s.width / 2, s.height / 2}; }
double inscribed_radius(const Sheet& s) { return std::min(s.width, s.height) / 2; }

Outline polygon(const std::vector<Point>& points) {
  Outline outline;
  for (const Point point : points) outline.loop.push_back({point});
  return outline;
}

Outline triangle(Point a, Point b, Point c) {
  const auto length = [](Point p, Point q) { return std::hypot(p.x - q.x, p.y - q.y); };
  std::vector sides{length(a, b), length(b, c), length(c, a)};
  std::ranges::sort(sides);
  Outline outline = polygon({a, b, c});
  outline.sizes["sides"] = sides;
  return outline;
}

/// The start of an anticlockwise arc between two angles.
Corner arc(Point centre, double radius, double from, double to) {
  return {polar(centre, radius, from), polar(centre, radius, (from + to) / 2)};
}

Outline with_radius(std::vector<Corner> loop, double radius) {
  return {std::move(loop), {{"radius", {radius}}}};
}

Outline rectangle(const Sheet& s) {
  return polygon({{0, 0}, {s.width, 0}, {s.width, s.height}, {0, s.height}});
}
Outline vee(const Sheet& s) { return triangle({0, 0}, {s.width, 0}, {s.width / 2, s.height}); }
Outline corner_triangle(const Sheet& s) { return triangle({0, 0}, {s.width, 0}, {0, s.height}); }

Outline inscribed_triangle(const Sheet& s) {
  const auto corner = [&](double angle) { return polar(middle(s), inscribed_radius(s), angle); };
  const double a = 120 * s.first;
  const double b = a + std::lerp(100, 140, s.second);
  return triangle(corner(a), corner(b), corner(b + std::lerp(100, 140, s.third)));
}

Outline hexagon(const Sheet& s) {
  Outline outline;
  for (int k = 0; k < 6; ++k)
    outline.loop.push_back({polar(middle(s), inscribed_radius(s), 60 * (k + s.first))});
  outline.sizes["across_flats"] = {std::numbers::sqrt3 * inscribed_radius(s)};
  return outline;
}

Outline circle(const Sheet& s) {
  return {{}, {{"diameter", {2 * inscribed_radius(s)}}}, {inscribed_radius(s)}};
}

Outline ring(const Sheet& s) {
  const double outer = inscribed_radius(s);
  const double inner = std::lerp(outer / 3, outer - least_groove, s.first);
  return {{}, {{"outer_diameter", {2 * outer}}, {"inner_diameter", {2 * inner}}}, {outer, inner}};
}

Outline half_circle(const Sheet& s) {
  const double r = std::min(s.width / 2, s.height);
  return with_radius({arc({s.width / 2, 0}, r, 0, 180), {{s.width / 2 - r, 0}}}, r);
}

Outline quarter_circle(const Sheet& s) {
  const double r = std::min(s.width, s.height);
  return with_radius({{{0, 0}}, arc({0, 0}, r, 0, 90), {{0, r}}}, r);
}

Outline obround(const Sheet& s) {
  const double length = std::max(s.width, s.height);
  const double r = std::min(inscribed_radius(s), (length - least_flat) / 2);
  const double turn = s.width < s.height ? 90 : 0;
  const Point near{r, r};
  const Point far = polar(near, length - 2 * r, turn);
  return {{arc(far, r, turn - 90, turn + 90),
           {polar(far, r, turn + 90)},
           arc(near, r, turn + 90, turn + 270),
           {polar(near, r, turn + 270)}}};
}

/// A slot that runs in from the edge and ends in a half circle.
Outline round_ended_slot(const Sheet& s) {
  const bool fits = s.height - s.width / 2 > least_flat;
  const double r = fits ? s.width / 2 : std::lerp(least_flat / 2, inscribed_radius(s), s.first);
  const Point centre{s.width / 2, s.height - r};
  return with_radius(
      {{{centre.x - r, 0}}, {{centre.x + r, 0}}, arc(centre, r, 0, 180), {polar(centre, r, 180)}}, r);
}

/// Half an obround, lying along the edge.
Outline half_obround(const Sheet& s) {
  const double r = std::min(s.height, (s.width - least_flat) / 2);
  return with_radius({{{0, 0}}, arc({s.width - r, 0}, r, 0, 90), {{s.width - r, r}}, arc({r, 0}, r, 90, 180)},
                     r);
}

Outline gable(const Sheet& s) {
  const double eaves = s.height * std::lerp(0.4, 0.8, s.first);
  return polygon({{0, 0}, {s.width, 0}, {s.width, eaves}, {s.width / 2, s.height}, {0, eaves}});
}

Outline trapezium(const Sheet& s) {
  const double low = s.height * std::lerp(0.4, 0.7, s.first);
  const bool rises = s.second < 0.5;
  return polygon({{0, 0}, {s.width, 0}, {s.width, rises ? s.height : low}, {0, rises ? low : s.height}});
}

constexpr bool through = true, blind = false, boxed = true;

constexpr std::array<FeatureType, 24> types{{
    {"rectangular_through_step", Stage::step, Stance::span, rectangle, blind, boxed},
    {"two_sided_through_step", Stage::step, Stance::span, gable},
    {"slanted_through_step", Stage::step, Stance::span, trapezium},
    {"rectangular_blind_step", Stage::step, Stance::corner, rectangle, blind, boxed},
    {"triangular_blind_step", Stage::step, Stance::corner, corner_triangle},
    {"circular_blind_step", Stage::step, Stance::corner, quarter_circle},
    {"rectangular_through_slot", Stage::slot, Stance::edge, rectangle, through, boxed},
    {"triangular_through_slot", Stage::slot, Stance::edge, vee, through},
    {"circular_through_slot", Stage::slot, Stance::edge, half_circle, through},
    {"rectangular_blind_slot", Stage::slot, Stance::edge, rectangle, blind, boxed},
    {"v_circular_end_blind_slot", Stage::slot, Stance::edge, round_ended_slot},
    {"h_circular_end_blind_slot", Stage::slot, Stance::edge, half_obround},
    {"through_hole", Stage::passage, Stance::inside, circle, through},
    {"triangular_passage", Stage::passage, Stance::inside, inscribed_triangle, through},
    {"rectangular_passage", Stage::passage, Stance::inside, rectangle, through, boxed},
    {"six_sided_passage", Stage::passage, Stance::inside, hexagon, through},
    {"blind_hole", Stage::pocket, Stance::inside, circle},
    {"triangular_pocket", Stage::pocket, Stance::inside, inscribed_triangle},
    {"rectangular_pocket", Stage::pocket, Stance::inside, rectangle, blind, boxed},
    {"six_sided_pocket", Stage::pocket, Stance::inside, hexagon},
    {"circular_end_pocket", Stage::pocket, Stance::inside, obround, blind, boxed},
    {"o_ring", Stage::ring, Stance::inside, ring},
    {"chamfer", Stage::blend, Stance::blend},
    {"round", Stage::blend, Stance::blend},
}};

}  // namespace

std::span<const FeatureType> feature_types() { return types; }

const FeatureType& feature_type(std::string_view name) {
  const auto* found = std::ranges::find(types, name, &FeatureType::name);
  if (found == types.end()) throw std::invalid_argument("no feature type is named " + std::string(name));
  return *found;
}

}  // namespace generator
