#include "tests/workshop/milled_samples.hpp"

#include <cmath>
#include <numbers>

namespace milling {

using namespace workshop;

Solid rounded(Vec3 low, Vec3 high, double radius) {
  const double z = (low.z + high.z) / 2;
  return fillet(box(low, high),
                {{low.x, low.y, z}, {high.x, low.y, z}, {high.x, high.y, z}, {low.x, high.y, z}}, radius);
}

Solid across(const Outline& outline, double from, double to) {
  return rotated(extrude(outline, -to, -from), {1, 0, 0}, 90);
}

namespace {

/// Along X, from the centre of one end to that of the other.
Solid obround(Vec3 from, double span, double radius) {
  const Outline outline = {
      {0, -radius, {{-radius, 0}}}, {span, -radius}, {span, radius, {{span + radius, 0}}}, {0, radius}};
  return moved(extrude(outline, 0, 20), from);
}

Solid plate() {
  const Solid blank =
      extrude({{0, 0}, {90, 0}, {100, 10, {{97, 3}}}, {100, 50}, {85, 60}, {10, 60}, {0, 45}}, 0, 10);
  const Solid pocket = cut(fillet(rounded({5, 5, 4}, {35, 25, 12}, 4), {{20, 5, 4}}, 1),
                           cylinder({20, 15, 0}, {20, 15, 8}, 3));
  const Solid part = cut(blank, {pocket, obround({45, 10, 7}, 14, 3), obround({45, 22, -1}, 13, 2.5),
                                 rounded({70, 8, -1}, {86, 20, 11}, 2),
                                 moved(extrude(polygon(6, 8 / std::sqrt(3.0)), 5, 11), {80, 40, 0}),
                                 cone({80, 40, 5}, {80, 40, 3}, 3, 0)});
  return chamfer(part, {{78, 8, 10}}, 1);
}

Solid across_bar(const Outline& outline) { return across(outline, -1, 41); }

Solid bar() {
  const Solid t_slot =
      across_bar({{13, 10}, {27, 10}, {27, 15}, {24, 15}, {24, 21}, {16, 21}, {16, 15}, {13, 15}});
  const Solid dovetail = across_bar({{32, 16}, {48, 16}, {43, 21}, {37, 21}});
  const Solid slot = fillet(box({52, -1, 15}, {62, 41, 21}), {{52, 20, 15}, {62, 20, 15}}, 2);
  const Solid step = fillet(box({-1, -1, 14}, {8, 41, 21}), {{8, 20, 14}}, 1);
  const Solid tray = cut(box({66, 5, 12}, {90, 17, 21}), box({70, 10, 0}, {86, 12, 16}));
  const Solid end = extrude({{150, 25}, {151, 25}, {151, 41}, {130, 41}, {130, 40}, {145, 35}}, -1, 21);
  return cut(box({0, 0, 0}, {150, 40, 20}),
             {t_slot, dovetail, slot, step, tray, end, rounded({68, 28, 16}, {88, 50, 21}, 3),
              rounded({95, -9, -1}, {105, 9, 21}, 2), box({110, 5, 10}, {120, 17, 21}),
              box({122, 5, 10}, {132, 17, 21}), box({110, 5, 15}, {132, 17, 21})});
}

Solid edges() {
  const Solid lug = fillet(rounded({25, 12, 0}, {38, 28, 18}, 4), {{30, 12, 18}}, 2);
  const Solid base = chamfer(fillet(box({0, 0, 0}, {50, 40, 10}), {{25, 0, 10}}, 3), {{25, 40, 10}}, 4);
  const Solid feet =
      fuse(fuse(box({0, 0, -3}, {6, 6, 0}), box({44, 0, -3}, {50, 6, 0})), box({0, 34, -3}, {6, 40, 0}));
  const Solid cup = fillet(rounded({10, 10, -5}, {30, 30, 4}, 4), {{20, 10, 4}}, 1.5);
  return cut(fuse(fuse(base, lug), feet), cup);
}

/// A ball-nosed cut whose floor is curved, so that no pocket claims its fillets.
Solid hollow() {
  const Solid tool = common(cylinder({20, -1, 50}, {20, 31, 50}, 46), box({8, 8, 0}, {32, 22, 20}));
  return cut(box({0, 0, 0}, {40, 30, 10}), fillet(tool, {{20, 8, 4}, {8, 15, 5.6}, {8, 8, 12}}, 1.5));
}

/// A lug on a curved top, with a fillet round its foot.
Solid saddle() {
  const Solid arch = common(cylinder({20, -1, -40}, {20, 31, -40}, 50), box({0, 0, 0}, {40, 30, 20}));
  return fillet(fuse(arch, rounded({12, 8, 1}, {28, 22, 18}, 4)), {{20, 8, 10}}, 1.5);
}

/// A through slot along Y, 6 wide, whose mouth at z = 10 has a chamfer 2 deep that slopes at 60 degrees.
Solid flared_slot() {
  const double top = 3 + std::sqrt(3.0);
  const Solid end = revolve({{0, -1}, {3, -1}, {3, 8}, {top, 11}, {0, 11}});
  const Outline section = {{-3, -1}, {3, -1}, {3, 8}, {top, 11}, {-top, 11}, {-3, 8}};
  return fuse(fuse(rotated(extrude(section, -12, 0), {1, 0, 0}, 90), end), moved(end, {0, 12, 0}));
}

/// A plate with curved sides, whose cuts are none of the basic types.
Solid rounded_plate() {
  const Solid slot = fillet(obround({15, 10, 7}, 14, 3), {{22, 7, 7}}, 1);
  const Solid socket = fuse(moved(extrude(polygon(6, 8 / std::sqrt(3.0)), 5, 11), {80, 40, 0}),
                            common(moved(extrude(polygon(6, 8 / std::sqrt(3.0)), 0, 5), {80, 40, 0}),
                                   cone({80, 40, 5}, {80, 40, 2}, 5, 0)));
  const Outline barrel = {{10, 30}, {50, 30, {{30, 24}}}, {50, 42}, {10, 42, {{30, 48}}}};
  const Solid tray = cut(extrude(barrel, 2, 11), box({29, 0, 0}, {31, 60, 7}));
  const Outline outline = {
      {0, 0, {{-5, 30}}}, {90, 0, {{45, -2}}}, {90, 60, {{95, 30}}}, {0, 60, {{45, 62}}}};
  return cut(extrude(outline, 0, 10), {slot, socket, tray, moved(flared_slot(), {65, 10, 0})});
}

/// A block on round feet, with cuts that are none of the basic types.
Solid stand() {
  const Solid wave =
      extrude({{60, 20, {{48, 37}, {54, 26}}}, {61, 20}, {61, 41}, {40, 41}, {40, 40}}, -9, 21);
  // Through the points 6 mm from the corner along each of its edges.
  const Solid corner = moved(rotated(box({-20, -20, 0}, {20, 20, 9}), {1, -1, 0},
                                     std::acos(1 / std::sqrt(3.0)) * 180 / std::numbers::pi),
                             {0, 0, 14});
  const Solid lug = extrude({{20, 15}, {36, 15, {{28, 12}}}, {36, 25}, {20, 25}}, 20, 28);
  Solid part = fuse(box({0, 0, 0}, {60, 40, 20}), fillet(lug, {{28, 12, 28}}, 3));
  for (const Vec3 at : {Vec3{0, 0, 0}, Vec3{60, 0, 0}, Vec3{0, 40, 0}})
    part = fuse(part, common(moved(cylinder({0, 0, -3}, {0, 0, 0}, 6), at), box({0, 0, -3}, {60, 40, 0})));
  return cut(part, {wave, corner});
}

/// A slot with round ends, a quarter of the way round the origin.
Solid arc_slot(double radius, double half_width) {
  const double in = radius - half_width, out = radius + half_width, diagonal = std::sqrt(0.5);
  return extrude({{in, 0, {{in * diagonal, in * diagonal}}},
                  {out, 0, {{radius, -half_width}}},
                  {0, out, {{out * diagonal, out * diagonal}}},
                  {0, in, {{-half_width, radius}}}},
                 0, 20);
}

/// A plate with two arc slots, a track for a seal, a ball-nose slot and three letters.
Solid tracks() {
  const Solid track = cut(rounded({50, 5, 8}, {90, 35, 12}, 8), rounded({53, 8, 0}, {87, 32, 20}, 5));
  const Solid ball = moved(
      rotated(revolve({{0, -3}, {3, 0, {{2.4, -1.8}}}, {3, 20}, {0, 23, {{1.8, 22.4}}}}), {0, 1, 0}, 90),
      {10, 50, 10});
  const auto letter = [](const Outline& outline, double x) {
    return moved(extrude(outline, 9.5, 11), {x, 45, 0});
  };
  return cut(box({0, 0, 0}, {100, 60, 10}),
             {moved(arc_slot(20, 3), {10, 10, 6}), moved(arc_slot(10, 2), {10, 10, -1}), track, ball,
              obround({90.5, 50, -1}, 20, 2.5), letter({{0, 0}, {5, 0}, {5, 1}, {1, 1}, {1, 8}, {0, 8}}, 55),
              letter({{2, 0}, {3, 0}, {3, 7}, {6, 7}, {6, 8}, {-1, 8}, {-1, 7}, {2, 7}}, 63),
              letter({{0, 0}, {5, 0}, {5, 8}, {4, 8}, {4, 1}, {1, 1}, {1, 8}, {0, 8}}, 71)});
}

/// An angle with a gusset, and a long slope at the end of one leg.
Solid bracket() {
  return fuse(across({{0, 0}, {70, 0}, {70, 2}, {35, 8}, {8, 8}, {8, 40}, {0, 40}}, 0, 30),
              across({{8, 8}, {28, 8}, {8, 28}}, 13, 17));
}

/// Sheet of 2 mm with one square bend, of 3 mm inside, and a window in the longer flange.
Solid bent() {
  const double diagonal = std::sqrt(0.5);
  const Outline section = {{5, 0, {{5 - 5 * diagonal, 5 - 5 * diagonal}}}, {40, 0}, {40, 2}, {5, 2},
                           {2, 5, {{5 - 3 * diagonal, 5 - 3 * diagonal}}}, {2, 25}, {0, 25}, {0, 5}};
  return cut(across(section, 0, 30), rounded({15, 10, -1}, {30, 20, 3}, 2));
}

}  // namespace

std::map<std::string, Solid> example_parts() {
  return {{"plate", plate()},
          {"bar", bar()},
          {"edges", edges()},
          {"hollow", hollow()},
          {"lipped", cut(box({0, 0, 0}, {40, 50, 20}),
                         {box({13, 10, 8}, {27, 40, 13}), box({16, 10, 8}, {24, 40, 21}),
                          across({{32, 16}, {36, 16, {{34, 14}}}, {36, 21}, {32, 21}}, -1, 51)})},
          {"saddle", saddle()},
          {"rounded_plate", rounded_plate()},
          {"stand", stand()},
          {"tracks", tracks()},
          {"bracket", bracket()},
          {"bent", bent()},
          {"plain", box({0, 0, 0}, {30, 20, 10})}};
}

}  // namespace milling
