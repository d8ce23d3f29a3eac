#include "model/cuts/turned.hpp"

#include "model/regions/path.hpp"

namespace swarf::cuts {
namespace {

using regions::Path;
using regions::Volume;

/// With the radius as x and the height as y.
regions::Path legs_of(std::span<const turning::Segment> segments) {
  const auto flat = [](turning::Point point) { return brep::Vec2{point.x, point.z}; };
  Path path;
  path.reserve(segments.size());
  for (const turning::Segment& segment : segments) {
    if (segment.curve == turning::CurveKind::line) path.push_back({{flat(segment.start), flat(segment.end)}});
    if (segment.curve == turning::CurveKind::arc)
      path.push_back({regions::arc_between(flat(segment.start), flat(segment.end), flat(segment.centre),
                                           segment.clockwise)});
    for (std::size_t i = 1; i < segment.points.size(); ++i)
      path.push_back({{flat(segment.points[i - 1]), flat(segment.points[i])}});
  }
  return path;
}

bool runs_backwards(const Path& path) {
  return std::ranges::all_of(path, [](const regions::Leg& leg) {
    return leg.extent({0, 1}).size() <= leg.from.y - leg.to.y + tolerance::least_length;
  });
}

class Turner {
 public:
  Turner(const turning::Shape& shape, const graph::Blank& bar, regions::Prover* prover)
      : shape_(shape),
        frame_(brep::frame_about(shape.axis.origin, shape.axis.direction)),
        out_(shape.kind == turning::ShapeKind::external ? 1 : -1),
        rim_(out_ > 0 ? bar.half.x : 0),
        prover_(prover) {
    const double middle = frame_.to_local(bar.frame.origin).z;
    if (out_ > 0 && bar.given) ends_ = {middle - bar.half.z, middle + bar.half.z};
    if (prover_ == nullptr) return;
    prover_->begin();
    if (is_plain(shape) && is_sound(volume_to(legs_of(shape.profile), rim_))) prover_ = nullptr;
  }

  std::vector<RunCut> cut(std::span<const Run> runs) {
    stretches_.reserve(runs.size());
    for (const Run run : runs) stretches_.push_back(measure(run));
    for (std::size_t i = 0; i < runs.size(); ++i) {
      if (stretches_[i].may_give && !give(i, -1)) give(i, 1);
    }
    std::vector<RunCut> cuts(runs.size());
    for (std::size_t i = 0; i < runs.size(); ++i) cut(stretches_[i], cuts[i]);
    return cuts;
  }

 private:
  struct Stretch {
    Run run;
    Path path;
    brep::Interval heights, along;  ///< A height is a radius outside, and minus a radius in a cavity.
    bool plain = false, dips = false, may_give = false, given = false;
    std::vector<brep::Box> taken;  ///< Bands of air from its neighbours, from the radius `x.low` to the rim.
  };

  [[nodiscard]] Stretch measure(Run run) const {
    Stretch own{run, legs_of(std::span(shape_.profile).subspan(run.first, run.count))};
    bool has_land = false;
    for (const regions::Leg& leg : own.path) {
      own.heights.add(leg.extent({out_, 0}));
      own.along.add(leg.extent({0, 1}));
      has_land = has_land || (leg.from.x == leg.to.x && !leg.is_arc());
    }
    if (own.path.empty()) return own;
    const double start = own.path.front().from.x * out_, end = own.path.back().to.x * out_;
    own.plain = runs_backwards(own.path);
    own.dips = own.heights.low < std::min(start, end) - kNothing;
    own.may_give = own.heights.size() > kNothing && own.heights.high <= std::max(start, end) + kNothing &&
                   (own.dips || (own.plain && own.along.size() > kNothing && (out_ > 0 || !has_land)));
    return own;
  }

  /// Hands the air beyond a run's level to the nearest feature that way which keeps its own.
  bool give(std::size_t giver, std::ptrdiff_t way) {
    Stretch& own = stretches_[giver];
    const double level = own.heights.high;
    if (std::abs(level - rim_ * out_) <= kNothing) return own.given = true;
    for (std::size_t at = giver;;) {
      const std::size_t next = at + static_cast<std::size_t>(way);
      if (next >= stretches_.size()) return false;
      const Run &before = stretches_[std::min(at, next)].run, &after = stretches_[std::max(at, next)].run;
      Stretch& other = stretches_[at = next];
      if (before.first + before.count != after.first || other.path.empty()) return false;
      if (other.may_give && std::abs(other.heights.high - level) <= kNothing) continue;
      const regions::Leg& edge = way > 0 ? other.path.front() : other.path.back();
      const bool is_level = std::abs((way > 0 ? edge.from : edge.to).x * out_ - level) <= kNothing;
      if (!is_level || !(own.dips || (edge.from.x == edge.to.x && !edge.is_arc()))) return false;
      other.taken.push_back({{level * out_, level * out_}, own.along});
      return own.given = true;
    }
  }

  [[nodiscard]] Volume volume_of(Path path, std::initializer_list<brep::Vec2> way_back) const {
    for (const brep::Vec2 point : way_back) path.push_back({{path.back().to, point}});
    path.push_back({{path.back().to, path.front().from}});
    // A line that goes back over the one before it leaves no side.
    Path sides;
    const auto fold = [](regions::Leg& a, const regions::Leg& b) {
      const bool in_line =
          !a.is_arc() && !b.is_arc() && std::abs(cross(a.to - a.from, b.to - b.from)) <= kNothing * kNothing;
      if (in_line) a.to = b.to;
      return in_line;
    };
    for (const regions::Leg& leg : path) {
      if (sides.empty() || !fold(sides.back(), leg)) sides.push_back(leg);
      if (sides.back().size() <= kNothing) sides.pop_back();
    }
    if (sides.size() > 2 && fold(sides.back(), sides.front())) sides.erase(sides.begin());
    std::erase_if(sides, [](const regions::Leg& leg) { return leg.size() <= kNothing; });
    return {frame_, {ring_of(out_ > 0 ? sides : reversed(sides))}, {}, 0, true};
  }

  [[nodiscard]] Volume volume_to(const Path& path, double radius) const {
    return volume_of(path, {{radius, path.back().to.y}, {radius, path.front().from.y}});
  }

  [[nodiscard]] Volume band(double radius, brep::Interval along) const {
    return volume_to({{{{radius, along.high}, {radius, along.low}}}}, rim_);
  }

  [[nodiscard]] bool is_sound(const Volume& volume) const {
    return prover_ == nullptr || volume.rings[0].size() < 2 || prover_->is_clear(regions::Gauge(volume));
  }

  bool add(Volume volume, RunCut& cut) const {
    if (volume.rings[0].size() < 2 || area_of(volume.rings[0]) <= kNothing * kNothing || !is_sound(volume))
      return false;
    cut.volumes.push_back(std::move(volume));
    return true;
  }

  /// Adds as much of a band as holds no material, and returns what share of it that is.
  double add_band(double radius, brep::Interval along, RunCut& cut) const {
    const Volume whole = band(radius, along);
    if (whole.rings[0].size() < 2 || add(whole, cut) || prover_ == nullptr) return 1;
    const brep::Interval blocked = prover_->obstruction(regions::Gauge(whole));
    double kept = 0;
    for (const brep::Interval side : {brep::Interval{along.low, blocked.low - 2 * prover_->margin},
                                      brep::Interval{blocked.high + 2 * prover_->margin, along.high}}) {
      if (!blocked.empty() && side.size() > tolerance::skim && add(band(radius, side), cut))
        kept += side.size();
    }
    return kept / along.size();
  }

  /// The air straight in front of a line, as far as `reach`.
  bool add_skin(const regions::Leg& leg, double reach, bool skim, RunCut& cut) const {
    const brep::Vec2 step = regions::left_of(leg.heading(leg.from)) * (reach * out_);
    if (leg.is_arc() || std::min(leg.from.x, leg.to.x) + step.x < 0) return false;
    Volume volume = volume_of({leg}, {leg.to + step, leg.from + step});
    volume.skim = skim;
    return add(std::move(volume), cut);
  }

  /// A flat ring takes off what the bar has beyond an end of the part, or what lies between two walls.
  void add_face(const Stretch& own, RunCut& cut) const {
    const regions::Leg& leg = own.path.front();
    const double level = leg.from.y, forwards = (leg.to.x > leg.from.x ? 1 : -1) * out_;
    const bool at_end = own.run.first == 0 || own.run.first + own.run.count == shape_.profile.size();
    const brep::Interval spare =
        forwards > 0 ? brep::Interval{level, ends_.high} : brep::Interval{ends_.low, level};
    if (at_end && out_ > 0 && spare.size() > tolerance::skim && add(band(0, spare), cut)) return;
    if (!at_end) {
      const double wall = std::min((shape_.profile[own.run.first - 1].start.z - level) * forwards,
                                   (shape_.profile[own.run.first + own.run.count].end.z - level) * forwards);
      if (wall > tolerance::skim && add_skin(leg, wall, false, cut)) return;
    }
    add_skin(leg, tolerance::skim, true, cut);
  }

  void cut(Stretch& own, RunCut& cut) const {
    if (own.path.empty()) return;
    const brep::Vec2 start = own.path.front().from, end = own.path.back().to;
    const bool is_land = own.plain && own.heights.size() <= kNothing;
    std::erase_if(own.taken, [&](const brep::Box& other) {
      if (is_land) own.along.add(other.y);
      return is_land;
    });
    bool whole = false;
    if (own.along.size() <= kNothing) {
      add_face(own, cut);
      whole = true;
    } else if (is_land) {
      cut.sound = add_band(start.x, own.along, cut) >= kLeastShare;
      whole = !cut.volumes.empty();
    } else if (own.plain) {
      whole = (!own.given && add(volume_to(own.path, rim_), cut)) ||
              add(volume_to(own.path, own.heights.high * out_), cut);
    } else {
      // A groove in a face is closed at the level of its higher lip, or else from lip to lip.
      const bool opens_back = own.along.high > std::max(start.y, end.y) + kNothing;
      const double lip = opens_back ? std::min(start.y, end.y) : std::max(start.y, end.y);
      whole = (own.given && add(volume_to(own.path, own.heights.high * out_), cut)) ||
              add(volume_of(own.path, {{end.x, lip}, {start.x, lip}}), cut) ||
              add(volume_of(own.path, {}), cut) || add(volume_to(own.path, rim_), cut);
    }
    bool skinned = true;
    for (const regions::Leg& leg : own.path) {
      const bool bare =
          !whole || (leg.from.x == leg.to.x &&
                     std::abs(leg.from.x - (own.given ? own.heights.high * out_ : rim_)) <= kNothing);
      if (bare && !leg.is_arc() && own.path.size() == own.run.count)
        skinned = add_skin(leg, tolerance::skim, true, cut) && skinned;
    }
    if (!whole) cut.sound = skinned && !(out_ < 0 && (is_plain(shape_) || cut.volumes.empty()));
    if (!cut.sound && out_ < 0) cut.volumes.clear();
    for (const brep::Box& other : own.taken) add_band(other.x.low, other.y, cut);
  }

  static constexpr double kNothing = tolerance::least_length;
  /// A surface of which less than this can be turned is not turned at all.
  static constexpr double kLeastShare = 0.5;

  const turning::Shape& shape_;
  brep::Frame frame_;
  double out_;  ///< 1 if the air is away from the axis, else -1.
  double rim_;
  brep::Interval ends_;
  regions::Prover* prover_;
  std::vector<Stretch> stretches_;
};

}  // namespace

bool is_plain(const turning::Shape& shape) { return runs_backwards(legs_of(shape.profile)); }

std::vector<RunCut> cuts_of_runs(const turning::Shape& shape, std::span<const Run> runs,
                                 const graph::Blank& bar, regions::Prover* prover) {
  return shape.profile.empty() ? std::vector<RunCut>(runs.size()) : Turner(shape, bar, prover).cut(runs);
}

}  // namespace swarf::cuts
