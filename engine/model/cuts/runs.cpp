// The ways to close a run are tried from the widest: round the blank, straight out from its chord, along its
// chord, and last a thin skin. A run that none of them closes is halved.
#include "model/cuts/runs.hpp"

namespace swarf::cuts {
namespace {

using regions::left_of;

/// How far anticlockwise round a box a point of its outline lies: each side counts for one.
double place_on(const brep::Box& box, Vec2 point, double slack) {
  const double across = (point.x - box.x.low) / box.x.size(), up = (point.y - box.y.low) / box.y.size();
  if (point.y <= box.y.low + slack) return across;
  if (point.x >= box.x.high - slack) return 1 + up;
  if (point.y >= box.y.high - slack) return 3 - across;
  return point.x <= box.x.low + slack ? 4 - up : std::nan("");
}

class RunCloser {
 public:
  RunCloser(const Site& site, const brep::Frame& frame, Interval heights)
      : site_(site),
        frame_(frame),
        heights_(heights),
        box_(site.blank_in(frame)),
        slack_(site.prover.margin) {}

  bool round_blank(std::span<const Leg> run) {
    const double from = place_on(box_, run.back().to, slack_);
    double to = place_on(box_, run.front().from, slack_);
    if (std::isnan(from + to)) return false;
    if (to < from) to += 4;
    const Ring corners = rectangle(box_.x, box_.y);
    std::vector<Vec2> way;
    for (auto corner = static_cast<std::size_t>(from + 1); static_cast<double>(corner) < to; ++corner)
      way.push_back(corners[corner % 4].point);
    return attempt(run, way);
  }

  bool close(std::span<const Leg> run) {
    const Vec2 start = run.front().from, end = run.back().to;
    const Vec2 along = regions::unit(end - start), out = left_of(along);
    Interval depth;
    bool forwards = length(end - start) > slack_;
    for (const Leg& leg : run) {
      depth.add(leg.extent(out));
      forwards = forwards && std::abs(leg.sweep) <= brep::pi + tolerance::tangency &&
                 std::min(dot(leg.heading(leg.from), along), dot(leg.heading(leg.to), along)) >=
                     -tolerance::tangency;
    }
    const double chord = dot(start, out);
    const auto out_to = [&](double level) {
      return attempt(run, {end + out * (level - chord), start + out * (level - chord)});
    };
    const double outside = extent_of(rectangle(box_.x, box_.y), out).high;
    if (forwards && out_to(std::max(outside, depth.high + tolerance::skim))) return true;
    if (depth.high <= chord + slack_ && depth.low < chord - slack_ && attempt(run, {})) return true;
    if (forwards && out_to(depth.high + tolerance::skim)) return true;
    if (run.size() > 1) return close(run.first(run.size() / 2)) && close(run.subspan(run.size() / 2));
    return skin(run[0]);
  }

  std::vector<Volume> volumes;

 private:
  bool attempt(std::span<const Leg> run, const std::vector<Vec2>& way_back) {
    Ring ring;
    for (const Leg& leg : run) append(ring, leg);
    ring.push_back({run.back().to});
    for (const Vec2 point : way_back) {
      if (length(point - ring.back().point) > slack_) ring.push_back({point});
    }
    return attempt(std::move(ring));
  }

  bool attempt(Ring ring) {
    if (area_of(ring) <= 0) return false;
    Volume volume{frame_, {std::move(ring)}, heights_};
    if (!site_.is_clear_above(volume)) return false;
    volumes.push_back(std::move(volume));
    return true;
  }

  bool skin(const Leg& leg) {
    Path both = {leg, leg};
    set_back(both[1], -tolerance::skim);
    both[1] = reversed(Path{both[1]})[0];
    Ring ring;
    for (const Leg& side : both) {
      append(ring, side);
      ring.push_back({side.to});
    }
    return attempt(std::move(ring));
  }

  const Site& site_;
  const brep::Frame& frame_;
  Interval heights_;
  brep::Box box_;
  double slack_;
};

}  // namespace

std::vector<Volume> volumes_beside(const Site& site, const Path& run, const brep::Frame& frame,
                                   Interval heights, bool to_blank) {
  RunCloser closer(site, frame, heights);
  if (run.empty() || !((to_blank && closer.round_blank(run)) || closer.close(run))) return {};
  return std::move(closer.volumes);
}

}  // namespace swarf::cuts
