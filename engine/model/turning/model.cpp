// The stages of the turning model: group faces by axis, merge them into bands, choose the turning axis, split
// each axis's section into outside and cavities, and put every profile in its frame.
#include "model/turning/model.hpp"

#include <utility>

#include "brep/closure.hpp"
#include "brep/tolerance.hpp"
#include "model/turning/crossing.hpp"
#include "model/turning/lathe.hpp"

namespace swarf::turning {
namespace {

using namespace brep;

/// Which faces a segment already holds.
class Claims {
 public:
  explicit Claims(const Body& body) : taken_(body.faces.size()) {}

  void add(const Profile& profile) {
    for (const Segment& segment : profile) {
      for (const FaceId face : segment.faces) taken_[index(face)] = true;
    }
  }
  void add(const std::vector<Profile>& profiles) {
    for (const Profile& profile : profiles) add(profile);
  }
  [[nodiscard]] bool has(FaceId face) const { return taken_[index(face)]; }
  [[nodiscard]] bool has_all() const {
    return std::find(taken_.begin(), taken_.end(), false) == taken_.end();
  }

 private:
  std::vector<bool> taken_;
};

void add_bands(const Body& body, const Frame& frame, const std::vector<FaceId>& faces,
               std::vector<Band>& bands) {
  if (!faces.empty()) std::ranges::move(bands_of(body, faces, frame), std::back_inserter(bands));
}

std::vector<FaceId> planes_square_to(const Body& body, Vec3 direction) {
  std::vector<FaceId> planes;
  for (std::uint32_t k = 0; k < body.faces.size(); ++k) {
    if (square_to(body.faces[k], direction)) planes.push_back(FaceId{k});
  }
  return planes;
}

/// Whether a plane's outer loop stays within `radius` of the axis.
bool lies_within(const Body& body, FaceId plane, const Axis& axis, double radius) {
  return std::ranges::all_of(body.coedges_of(body.loops_of(plane).front()), [&](Coedge coedge) {
    return std::ranges::all_of(body.samples_of(coedge.edge),
                               [&](Vec3 p) { return distance(p, axis) <= radius; });
  });
}

/// The floors and shoulders that lie wholly inside a circle of the bands.
std::vector<FaceId> own_planes(const Body& body, const Frame& frame, const std::vector<Band>& bands,
                               const Claims& claims) {
  std::vector<FaceId> planes;
  for (const Band& band : bands) {
    for (const Border& border : band.borders) {
      const FaceId other = body.beyond(border.coedge);
      if (!border.circle || other == FaceId::none || !square_to(body[other], frame.z)) continue;
      if (claims.has(other) || (!planes.empty() && planes.back() == other)) continue;
      const double radius = band.meridian.at(border.along.low).x + tolerance::coaxial * body.tolerance;
      if (lies_within(body, other, frame.axis(), radius)) planes.push_back(other);
    }
  }
  std::ranges::sort(planes);
  planes.erase(std::unique(planes.begin(), planes.end()), planes.end());
  return planes;
}

/// Rules out fillets and the like before any more work is spent on them.
bool may_hold_a_cavity(const std::vector<Band>& bands) {
  std::vector<Interval> angles;
  for (const Band& band : bands) {
    if (band.rise() <= 0) continue;
    if (band.cover.surrounds()) return true;
    angles.insert(angles.end(), band.angles.begin(), band.angles.end());
  }
  return cover_of(std::move(angles)).surrounds();
}

/// The cavities about an axis that the body is not turned about.
Section holes_about(const Body& body, const Frame& frame, std::vector<Band> bands, Claims& claims) {
  std::erase_if(bands, [&](const Band& band) { return claims.has(band.faces.front()); });
  add_bands(body, frame, own_planes(body, frame, bands, claims), bands);
  Section section = section_of(body, frame, std::move(bands));
  claims.add(section.cavities);
  claims.add(section.voids);
  return section;
}

/// The outside in one piece; empty if it has no length. An end with no bore in it is faced to the centre,
/// also where a slot or a socket has since taken its middle.
Profile external_of(Section& section, double slack) {
  Profile external = joined(std::move(section.outside), slack);
  if (external.empty() || bounds_of(external).z.size() <= slack) return {};
  if (is_closed(external)) return external;
  Segment& front = external.front();
  Segment& back = external.back();
  const auto is_level = [](const Segment& s) { return s.curve == CurveKind::line && s.start.z == s.end.z; };
  const auto opens_front = [](const Profile& cavity) { return cavity.front().start.x > 0; };
  const auto opens_back = [](const Profile& cavity) { return cavity.back().end.x > 0; };
  if (is_level(front) && front.start.x < front.end.x && std::ranges::none_of(section.cavities, opens_front))
    front.start.x = 0;
  if (is_level(back) && back.end.x < back.start.x && std::ranges::none_of(section.cavities, opens_back))
    back.end.x = 0;
  return external;
}

ShapeKind kind_of(const Profile& cavity) {
  const bool closed_at_front = cavity.front().start.x == 0;
  const bool closed_at_back = cavity.back().end.x == 0;
  if (closed_at_front) return closed_at_back ? ShapeKind::closed_void : ShapeKind::back;
  return closed_at_back ? ShapeKind::front : ShapeKind::through;
}

/// Expresses a profile of the section about `own` in `frame`, whose z is parallel.
Shape shape_in(const Frame& frame, const Frame& own, Profile profile, std::optional<ShapeKind> kind) {
  const double sign = dot(own.z, frame.z) > 0 ? 1 : -1;
  const Vec3 origin = frame.to_local(own.origin);
  move(profile, sign, origin.z);
  const Axis axis{frame.to_world({origin.x, origin.y, 0}), frame.z};
  return {kind ? *kind : kind_of(profile), axis, {origin.x, origin.y}, std::move(profile)};
}

/// The frame on the same axis that has z = 0 at one end of `heights` and points to the other.
Frame frame_from_end(const Frame& frame, Interval heights, bool from_high) {
  return frame_about(frame.to_world({0, 0, from_high ? heights.high : heights.low}),
                     from_high ? -frame.z : frame.z);
}

/// As `shape_in`, for a frame made by `frame_from_end`: the shape is exactly on the axis.
Shape coaxial_shape(const Frame& own, Interval heights, bool from_high, Profile profile,
                    std::optional<ShapeKind> kind) {
  move(profile, from_high ? -1 : 1, from_high ? heights.high : -heights.low);
  return {kind ? *kind : kind_of(profile),
          frame_from_end(own, heights, from_high).axis(),
          {},
          std::move(profile)};
}

/// Whether a cavity's mouth, or its wider mouth, is at its low end.
bool opens_low(const Profile& cavity, Interval heights, double slack) {
  const double widening = cavity.back().end.x - cavity.front().start.x;
  if (std::abs(widening) > slack) return widening > 0;
  return cavity.size() > 1 &&
         moment_of(cavity, heights.middle(), 1) < -slack * heights.size() * heights.size();
}

/// Calls `add` with each cavity and, for those of inner shells, its kind.
template <class Add>
void take_cavities(Section& section, Add add) {
  for (Profile& cavity : section.cavities) add(std::move(cavity), std::nullopt);
  for (Profile& cavity : section.voids) add(std::move(cavity), ShapeKind::closed_void);
}

void add_turned_shapes(const Body& body, Section& section, Profile external, bool flip, Model& model) {
  const Interval heights = bounds_of(external).z;
  const bool from_high = back_is_high(body, section, external) != flip;
  model.frame = frame_from_end(section.frame, heights, from_high);
  const auto add = [&](Profile profile, std::optional<ShapeKind> kind) {
    model.shapes.push_back(coaxial_shape(section.frame, heights, from_high, std::move(profile), kind));
  };
  add(std::move(external), ShapeKind::external);
  take_cavities(section, add);
  std::stable_sort(model.shapes.begin() + 1, model.shapes.end(), [](const Shape& a, const Shape& b) {
    return a.profile.front().start.z > b.profile.front().start.z;
  });
}

void add_holes(const Body& body, Section& section, Model& model) {
  take_cavities(section, [&](Profile cavity, std::optional<ShapeKind> kind) {
    if (model.frame && parallel(model.frame->z, section.frame.z)) {
      model.shapes.push_back(shape_in(*model.frame, section.frame, std::move(cavity), kind));
      return;
    }
    const Interval heights = bounds_of(cavity).z;
    const bool from_high = opens_low(cavity, heights, body.tolerance);
    model.cross_shapes.push_back(coaxial_shape(section.frame, heights, from_high, std::move(cavity), kind));
  });
}

}  // namespace

Model build_model(const Body& body, bool flip) {
  Model model;
  if (!bounds_material(body)) return model;
  const std::vector<AxisGroup> groups = group_by_axis(body);
  if (groups.empty()) return model;
  std::vector<std::vector<Band>> bands(groups.size());
  std::ranges::transform(groups, bands.begin(),
                         [&](const AxisGroup& group) { return bands_of(body, group.faces, group.frame); });

  Claims claims(body);
  std::vector<Section> sections;
  Profile external;
  if (const auto main = turning_axis(body, groups, bands)) {
    const Frame& frame = groups[*main].frame;
    std::vector<Band> own = std::exchange(bands[*main], {});
    add_bands(body, frame, planes_square_to(body, frame.z), own);
    Section& section = sections.emplace_back(section_of(body, frame, std::move(own)));
    external = external_of(section, tolerance::coaxial * body.tolerance);
    claims.add(external);
    claims.add(section.cavities);
    claims.add(section.voids);
    model.purely_turned = !external.empty() && claims.has_all();
  }
  for (std::size_t k = 0; k < groups.size(); ++k) {
    if (!may_hold_a_cavity(bands[k])) continue;
    sections.push_back(holes_about(body, groups[k].frame, std::move(bands[k]), claims));
  }
  join_crossing_holes(body, sections);

  const bool turned = !external.empty();
  if (turned) add_turned_shapes(body, sections.front(), std::move(external), flip, model);
  for (Section& section : std::span(sections).subspan(turned ? 1 : 0)) add_holes(body, section, model);
  return model;
}

}  // namespace swarf::turning
