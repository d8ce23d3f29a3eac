// Compares each cavity with the next one on its axis.
#include "model/turning/crossing.hpp"

#include "brep/tolerance.hpp"

namespace swarf::turning {
namespace {

using namespace brep;

/// For each face, a number for the cavity that holds it, or 0.
std::vector<std::size_t> cavity_numbers(const Body& body, const std::vector<Section>& sections) {
  std::vector<std::size_t> numbers(body.faces.size());
  std::size_t number = 0;
  for (const Section& section : sections) {
    for (const Profile& cavity : section.cavities) {
      ++number;
      for (const Segment& segment : cavity) {
        for (const FaceId face : segment.faces) numbers[index(face)] = number;
      }
    }
  }
  return numbers;
}

/// The other cavities that a segment has an edge with, in order.
std::vector<std::size_t> cavities_beside(const Body& body, const Segment& segment,
                                         const std::vector<std::size_t>& numbers) {
  std::vector<std::size_t> found;
  for (const FaceId face : segment.faces) {
    for (const Coedge coedge : body.coedges_of(face)) {
      const FaceId other = body.beyond(coedge);
      const std::size_t number = other == FaceId::none ? 0 : numbers[index(other)];
      if (number != 0 && number != numbers[index(face)]) found.push_back(number);
    }
  }
  std::ranges::sort(found);
  return found;
}

bool is_cylinder(const Segment& segment) {
  return segment.curve == CurveKind::line && segment.start.x == segment.end.x;
}

bool continues(const Body& body, const Segment& a, const Segment& b,
               const std::vector<std::size_t>& numbers) {
  // A drill would wander across a wider gap, in radii, so such holes are drilled from each side.
  constexpr double widest_gap = 8;
  if (!is_cylinder(a) || !is_cylinder(b) || a.end.x != b.start.x ||
      a.end.z - b.start.z > widest_gap * a.end.x)
    return false;
  const std::vector<std::size_t> beside = cavities_beside(body, a, numbers);
  return std::ranges::any_of(cavities_beside(body, b, numbers),
                             [&](std::size_t number) { return std::ranges::binary_search(beside, number); });
}

void append(Profile& cavity, Profile rest) {
  Segment& shared = cavity.back();
  shared.faces.insert(shared.faces.end(), rest.front().faces.begin(), rest.front().faces.end());
  std::ranges::sort(shared.faces);
  shared.end = rest.front().end;
  shared.sweep = std::max(shared.sweep, rest.front().sweep);
  std::move(rest.begin() + 1, rest.end(), std::back_inserter(cavity));
}

}  // namespace

void join_crossing_holes(const Body& body, std::vector<Section>& sections) {
  std::vector<std::size_t> numbers;
  for (Section& section : sections) {
    if (section.cavities.size() < 2) continue;
    if (numbers.empty()) numbers = cavity_numbers(body, sections);
    std::ranges::sort(section.cavities, std::greater{}, [](const Profile& p) { return p.front().start.z; });
    std::vector<Profile> whole;
    Segment piece;  // The end of the last piece on its own, so that a long row of them costs no more.
    for (Profile& cavity : section.cavities) {
      const bool joins = !whole.empty() && continues(body, piece, cavity.front(), numbers);
      piece = cavity.back();
      if (joins) {
        append(whole.back(), std::move(cavity));
      } else {
        whole.push_back(std::move(cavity));
      }
    }
    section.cavities = std::move(whole);
  }
}

}  // namespace swarf::turning
