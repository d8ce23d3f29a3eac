// Edge ranges and samples. The first and last sample are the edge's vertices, so loops close exactly.
#include "brep/trim.hpp"

#include "brep/nurbs.hpp"
#include "brep/tolerance.hpp"

namespace swarf::brep {
namespace {

constexpr double sample_turn = pi / 12;

/// Most spline edges use their whole curve, which spares the search.
double parameter_at_end(const Curve& curve, Vec3 point, double likely) {
  const bool at_end = std::holds_alternative<SplineCurve>(curve) &&
                      distance(point_at(curve, likely), point) < tolerance::least_length;
  return at_end ? likely : parameter_of(curve, point);
}

void trim_line(Edge& edge, Line& line, Vec3 start, Vec3 end) {
  if (dot(end - start, line.direction) < 0) line.direction = -line.direction;
  edge.t0 = dot(start - line.origin, line.direction);
  edge.t1 = dot(end - line.origin, line.direction);
}

void add_sample(Body& body, double t, Vec3 point) {
  body.samples.push_back(point);
  body.sample_parameters.push_back(t);
}

/// Equal steps, by repeated rotation rather than a sine and cosine each.
void sample_conic(Body& body, const Edge& edge, const Frame& frame, Vec2 radii) {
  constexpr double most_crowding = 8;
  const double crowding = std::min(std::max(radii.x / radii.y, radii.y / radii.x), most_crowding);
  const double sweep = edge.t1 - edge.t0;
  const int steps =
      std::max(2, static_cast<int>(std::ceil(sweep * crowding / sample_turn - tolerance::angle)));
  const double step = sweep / steps;
  const Vec2 turn{std::cos(step), std::sin(step)};
  const Vec3 x = frame.x * radii.x;
  const Vec3 y = frame.y * radii.y;
  Vec2 arm{std::cos(edge.t0), std::sin(edge.t0)};
  for (int i = 1; i < steps; ++i) {
    arm = {arm.x * turn.x - arm.y * turn.y, arm.x * turn.y + arm.y * turn.x};
    add_sample(body, edge.t0 + step * i, frame.origin + x * arm.x + y * arm.y);
  }
}

/// Walks the knot spans, adding up the turning, and leaves a sample before it would pass the limit.
void sample_spline(Body& body, const Edge& edge, const Nurbs& nurbs) {
  constexpr std::size_t least_probes = 8;
  const std::size_t spans = (nurbs.poles.size() - 1) / nurbs.knots.degree;
  const std::vector<double> probes =
      nurbs.knots.probes({edge.t0, edge.t1}, std::max<std::size_t>(2, least_probes / spans));
  const std::size_t stride = std::max<std::size_t>(1, probes.size() / 4);
  CurvePoint last = evaluate(nurbs, edge.t0);
  double turned = 0;
  for (std::size_t i = 1; i < probes.size(); ++i) {
    const CurvePoint next = evaluate(nurbs, probes[i]);
    const double turn = length(unit(next.derivative) - unit(last.derivative));
    if (i > 1 && (turned + turn > sample_turn || (i - 1) % stride == 0)) {
      add_sample(body, probes[i - 1], last.point);
      turned = 0;
    }
    const int pieces =
        nurbs.knots.degree > 1 && turn > sample_turn ? static_cast<int>(turn / sample_turn) + 1 : 1;
    for (int piece = 1; piece < pieces; ++piece) {
      const double t = probes[i - 1] + (probes[i] - probes[i - 1]) * piece / pieces;
      add_sample(body, t, point_at(nurbs, t));
    }
    turned += turn;
    last = next;
  }
}

}  // namespace

void trim(Edge& edge, Vec3 start, Vec3 end) {
  if (auto* line = std::get_if<Line>(&edge.curve)) {
    trim_line(edge, *line, start, end);
  } else {
    const Interval range = range_of(edge.curve);
    const bool ring = distance(start, end) < tolerance::same_point;
    edge.t0 = parameter_at_end(edge.curve, start, range.low);
    edge.t1 = ring ? edge.t0 : parameter_at_end(edge.curve, end, range.high);
    if (is_closed(edge.curve)) {
      if (edge.t1 <= edge.t0) edge.t1 += range.size();
    } else if (ring) {
      edge.t0 = range.low;
      edge.t1 = range.high;
    } else if (edge.t1 < edge.t0) {
      edge.curve = reversed(*std::get<SplineCurve>(edge.curve).nurbs);
      edge.t0 = -edge.t0;
      edge.t1 = -edge.t1;
    }
  }
  if (edge.t1 <= edge.t0) edge.t1 = edge.t0 + tolerance::tiny * (1 + std::abs(edge.t0));
}

void sample(Body& body, Edge& edge) {
  const auto first = static_cast<std::uint32_t>(body.samples.size());
  add_sample(body, edge.t0, body[edge.start]);
  if (const auto* circle = std::get_if<Circle>(&edge.curve)) {
    sample_conic(body, edge, circle->frame, {circle->radius, circle->radius});
  } else if (const auto* ellipse = std::get_if<Ellipse>(&edge.curve)) {
    sample_conic(body, edge, ellipse->frame, {ellipse->radius_x, ellipse->radius_y});
  } else if (const auto* spline = std::get_if<SplineCurve>(&edge.curve)) {
    sample_spline(body, edge, *spline->nurbs);
  }
  add_sample(body, edge.t1, body[edge.end]);
  edge.samples = {first, static_cast<std::uint32_t>(body.samples.size()) - first};
}

}  // namespace swarf::brep
