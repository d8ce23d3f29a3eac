// A face's stretch of its meridian is read from its edges alone. They give the stretch that they touch; an
// outline that winds round the axis also holds a pole; and on a closed meridian the way that the edges run
// tells the face from the rest of the tube.
#include "model/turning/band.hpp"

#include "brep/cluster.hpp"
#include "brep/measure.hpp"
#include "brep/tolerance.hpp"
#include "model/turning/axes.hpp"

namespace swarf::turning {
namespace {

using namespace brep;

/// Measures the edges of faces that share a meridian.
struct Gauge {
  const Body& body;
  const Frame& frame;
  const Meridian& meridian;
  double slack;

  /// The quick way, for an edge that the file gives as a circle about the axis.
  bool measure_circle(const Edge& edge, Border& border) const {
    const auto* circle = std::get_if<Circle>(&edge.curve);
    if (circle == nullptr || !parallel(circle->frame.z, frame.z)) return false;
    if (distance(circle->frame.origin, frame.axis()) > slack) return false;
    const Vec3 start = frame.to_local(body.samples[edge.samples.first]);
    const double angle = std::atan2(start.y, start.x);
    border.turn = std::copysign(edge.t1 - edge.t0, dot(circle->frame.z, frame.z));
    border.angles.add(angle);
    border.angles.add(angle + border.turn);
    border.along.add(meridian.parameter_of({circle->radius, start.z}));
    border.moment = border.along.low * border.turn;
    return true;
  }

  /// The point of a chord that is nearest to the axis.
  static Vec3 nearest_to_axis(Vec3 a, Vec3 b) {
    const Vec2 step{b.x - a.x, b.y - a.y};
    const double share = -dot({a.x, a.y}, step) / std::max(dot(step, step), tolerance::tiny);
    return a + (b - a) * std::clamp(share, 0.0, 1.0);
  }

  void measure_samples(EdgeId edge, Border& border) const {
    const bool straight = std::holds_alternative<Line>(body[edge].curve);
    Vec3 before;
    double parameter = 0;
    double angle = 0;
    for (const Vec3 sample : body.samples_of(edge)) {
      const Vec3 local = frame.to_local(sample);
      const Point point = spun(local);
      if (point.x <= slack) continue;
      const double next = meridian.parameter_of(point, parameter);
      if (border.along.empty()) {
        angle = std::atan2(local.y, local.x);
      } else if (const Point nearest = spun(nearest_to_axis(before, local)); nearest.x > slack) {
        const double step =
            std::atan2(before.x * local.y - before.y * local.x, before.x * local.x + before.y * local.y);
        angle += step;
        border.turn += step;
        border.moment += step * (parameter + next) / 2;
        if (straight) border.along.add(meridian.parameter_of(nearest, parameter));
      } else {
        border.along.add(
            std::clamp(meridian.parameter_of(nearest), meridian.domain.low, meridian.domain.high));
      }
      border.along.add(next);
      border.angles.add(angle);
      before = local;
      parameter = next;
    }
    if (meridian.straight() && !straight) add_bulge(edge, border);
  }

  /// The samples miss the crest of an ellipse, which is where a slanted hole ends.
  void add_bulge(EdgeId edge, Border& border) const {
    if (!std::holds_alternative<Ellipse>(body[edge].curve)) return;
    const Interval heights = extent(body, edge, frame.z);
    for (const double height : {heights.low, heights.high}) {
      border.along.add(meridian.parameter_of({0, height - dot(frame.origin, frame.z)}));
    }
  }

  [[nodiscard]] Border measure(FaceId face, Coedge coedge) const {
    Border border{face, coedge};
    if (!measure_circle(body[coedge.edge], border)) measure_samples(coedge.edge, border);
    if (!coedge.forward) {
      border.turn = -border.turn;
      border.moment = -border.moment;
    }
    border.circle = !border.along.empty() && border.along.size() <= slack &&
                    std::abs(border.turn) > tolerance::angle &&
                    !std::holds_alternative<Line>(body[coedge.edge].curve);
    return border;
  }
};

/// On a closed meridian, the face is all of it but the gap between its edges in which it has no width.
Interval stretch_of_tube(const Band& band, double slack) {
  const double period = band.meridian.period;
  std::vector<Interval> touched(band.borders.size());
  std::ranges::transform(band.borders, touched.begin(), &Border::along);
  const double seam = touched.empty() ? 0 : touched.front().low;
  Interval stretch{seam, seam + period};
  double greatest = tolerance::sweep * slack;
  for (const Interval gap : gaps_round(std::move(touched), period, slack)) {
    double area = 0;  // Of the face, if its width in this gap were nothing.
    for (const Border& border : band.borders) {
      const double middle = border.along.middle();
      area +=
          border.moment + border.turn * (band.meridian.unwrapped(middle, gap.middle() + period / 2) - middle);
    }
    if (area <= std::max(greatest, slack)) continue;
    greatest = area;
    stretch = {gap.high, gap.low + period};
  }
  return stretch;
}

Interval stretch_of(const Band& band, double slack) {
  if (band.meridian.period > 0) return stretch_of_tube(band, slack);
  Interval stretch;
  double turn = 0;
  double area = 0;
  for (const Border& border : band.borders) {
    stretch.add(border.along);
    turn += border.turn;
    area += border.moment;
  }
  const Interval domain = band.meridian.domain;
  const bool has_low = std::isfinite(domain.low);
  const bool has_high = std::isfinite(domain.high);
  const bool winds = std::abs(turn) > tolerance::sweep;
  if (has_low && has_high && !winds && area <= slack) return domain;
  if (winds && has_low && (turn > 0 || !has_high)) stretch.add(domain.low);
  if (winds && has_high && (turn < 0 || !has_low)) stretch.add(domain.high);
  return stretch;
}

Band band_of(const Gauge& gauge, FaceId face) {
  Band band{{face}, gauge.meridian};
  const auto coedges = gauge.body.coedges_of(face);
  band.borders.reserve(coedges.size());
  for (const Coedge coedge : coedges) {
    const Border border = gauge.measure(face, coedge);
    if (!border.along.empty()) band.borders.push_back(border);
  }
  band.along = stretch_of(band, gauge.slack);
  return band;
}

void absorb(Band& band, const Band& other) {
  band.faces.insert(band.faces.end(), other.faces.begin(), other.faces.end());
  band.borders.insert(band.borders.end(), other.borders.begin(), other.borders.end());
  band.along.add(other.along);
}

void shift(Interval& range, double by) { range = {range.low + by, range.high + by}; }

/// Joins the pieces of one meridian that overlap or touch.
std::vector<Band> merged(std::vector<Band> pieces, double slack) {
  if (pieces.size() < 2) return pieces;
  const double period = pieces.front().meridian.period;
  for (Band& piece : pieces) {
    if (period > 0) shift(piece.along, -period * std::floor(piece.along.low / period));
  }
  std::ranges::sort(pieces, {}, [](const Band& piece) { return piece.along.low; });
  std::vector<Band> bands;
  for (Band& piece : pieces) {
    if (!bands.empty() && bands.back().along.overlaps(piece.along, slack)) {
      absorb(bands.back(), piece);
    } else {
      bands.push_back(std::move(piece));
    }
  }
  while (period > 0 && bands.size() > 1 &&
         bands.front().along.low + period <= bands.back().along.high + slack) {
    shift(bands.front().along, period);
    absorb(bands.back(), bands.front());
    bands.erase(bands.begin());
  }
  return bands;
}

/// Measures how far round the band reaches, and forgets the edges between its own faces.
void finish(const Body& body, Band& band) {
  std::ranges::sort(band.faces);
  if (band.meridian.period > 0)
    band.along.high = std::min(band.along.high, band.along.low + band.meridian.period);
  band.angles.reserve(band.borders.size());
  for (Border& border : band.borders) {
    const double middle = border.along.middle();
    shift(border.along, band.meridian.unwrapped(middle, band.along.middle()) - middle);
    if (!border.angles.empty()) band.angles.push_back(border.angles);
  }
  std::erase_if(band.borders, [&](const Border& border) {
    return std::ranges::binary_search(band.faces, body.beyond(border.coedge));
  });
  const bool whole_ball = band.along.size() >= band.meridian.domain.size();
  if (band.borders.empty() || whole_ball) band.angles = {{0, full_turn}};
  band.cover = cover_of(band.angles);
}

}  // namespace

std::vector<Band> bands_of(const Body& body, std::span<const FaceId> faces, const Frame& frame) {
  const double slack = tolerance::coaxial * body.tolerance;
  std::vector<Meridian> meridians(faces.size());
  std::ranges::transform(faces, meridians.begin(),
                         [&](FaceId face) { return meridian_of(body, face, frame); });
  const auto key = [&](std::size_t k) { return sort_key(meridians[k]); };
  const auto same = [&](std::size_t a, std::size_t b) {
    return same_curve(meridians[a], meridians[b], slack);
  };

  std::vector<Band> bands;
  bands.reserve(faces.size());
  for (const auto& group :
       brep::cluster(faces.size(), key, 2 * slack + tolerance::angle * body.box.diagonal(), same)) {
    const Gauge gauge{body, frame, meridians[group.front()], slack};
    std::vector<Band> pieces;
    pieces.reserve(group.size());
    for (const std::size_t k : group) {
      pieces.push_back(band_of(gauge, faces[k]));
      if (pieces.back().along.empty()) pieces.pop_back();
    }
    for (Band& band : merged(std::move(pieces), slack)) {
      finish(body, band);
      bands.push_back(std::move(band));
    }
  }
  return bands;
}

}  // namespace swarf::turning
