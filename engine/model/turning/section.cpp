// A chain is a row of stretches that face the axis (hollow) or away from it. A hollow stretch is a bore
// unless a neighbour lies between it and the axis, as in a face groove or a dovetail. An outward stretch is
// skin unless a neighbour lies over it. A cavity runs from bore to bore without crossing skin, and on to its
// floor. Only neighbours are compared, so the cost is linear.
#include "model/turning/section.hpp"

#include <optional>

#include "brep/tolerance.hpp"
#include "model/turning/chain.hpp"
#include "model/turning/reach.hpp"

namespace swarf::turning {
namespace {

using brep::Interval;
using Links = std::span<Link>;

/// The links from `first` to `last` face one way, but for level ones among them.
struct Stretch {
  std::size_t first = 0, last = 0;
  bool hollow = false;
  bool open = true;  ///< Whether it is a bore, if hollow, or else skin.
};

double rise_of(const Link& link) { return link.segment.end.z - link.segment.start.z; }

std::vector<Stretch> stretches_of(Links links, double slack) {
  std::vector<Stretch> stretches;
  for (std::size_t k = 0; k < links.size(); ++k) {
    if (std::abs(rise_of(links[k])) <= slack) continue;
    const bool hollow = rise_of(links[k]) > 0;
    if (stretches.empty() || stretches.back().hollow != hollow) stretches.push_back({k, k, hollow});
    stretches.back().last = k;
  }
  return stretches;
}

std::optional<double> radius_at(Links links, const Stretch& stretch, double z) {
  std::vector<Point> points;
  for (std::size_t k = stretch.first; k <= stretch.last; ++k) {
    const Segment& segment = links[k].segment;
    if ((segment.start.z - z) * (segment.end.z - z) > 0) continue;
    points.clear();
    append_points(segment, points);
    for (std::size_t n = 1; n < points.size(); ++n) {
      const Point a = points[n - 1];
      const Point b = points[n];
      if (a.z != b.z && (a.z - z) * (b.z - z) <= 0) return a.x + (b.x - a.x) * (z - a.z) / (b.z - a.z);
    }
  }
  return std::nullopt;
}

/// Whether `other` stands on the open side of `stretch`, halfway along it.
bool screens(Links links, const Stretch& other, const Stretch& stretch, double slack) {
  const double middle = (links[stretch.first].segment.start.z + links[stretch.last].segment.end.z) / 2;
  // Looking a little to both sides makes a tie come out the same whichever way the axis points.
  return std::ranges::all_of(std::array{middle - slack / 2, middle + slack / 2}, [&](double z) {
    const auto own = radius_at(links, stretch, z);
    const auto theirs = radius_at(links, other, z);
    return own && theirs && (stretch.hollow ? *theirs < *own : *theirs > *own);
  });
}

void mark_screened(Links links, std::vector<Stretch>& stretches, double slack) {
  for (std::size_t k = 1; k < stretches.size(); ++k) {
    if (screens(links, stretches[k - 1], stretches[k], slack)) stretches[k].open = false;
    if (screens(links, stretches[k], stretches[k - 1], slack)) stretches[k - 1].open = false;
  }
}

/// The links from `first` up to `end`.
struct Span {
  std::size_t first = 0, end = 0;
};

std::vector<Span> cavities_in(Links links, double slack) {
  std::vector<Stretch> stretches = stretches_of(links, slack);
  mark_screened(links, stretches, slack);
  std::erase_if(stretches, [](const Stretch& stretch) { return !stretch.open; });
  std::vector<Span> spans;
  for (std::size_t k = 0; k < stretches.size(); ++k) {
    if (!stretches[k].hollow) continue;
    if (k == 0 || !stretches[k - 1].hollow) spans.push_back({stretches[k].first});
    spans.back().end = stretches[k].last + 1;
  }
  if (spans.empty()) return spans;
  if (stretches.front().hollow &&
      links.front().segment.start.x < links[spans.front().first].segment.start.x) {
    spans.front().first = 0;
  }
  if (stretches.back().hollow && links.back().segment.end.x < links[spans.back().end - 1].segment.end.x) {
    spans.back().end = links.size();
  }
  return spans;
}

bool surrounds_axis(Links links) {
  if (std::ranges::any_of(links, [](const Link& link) { return link.band->cover.surrounds(); })) return true;
  std::vector<Interval> angles;
  for (const Link& link : links)
    angles.insert(angles.end(), link.band->angles.begin(), link.band->angles.end());
  return cover_of(std::move(angles)).surrounds();
}

Profile take(Links links) {
  Profile profile;
  profile.reserve(links.size());
  for (Link& link : links) profile.push_back(std::move(link.segment));
  return profile;
}

Profile take_reversed(Links links) {
  Profile profile = take(links);
  reverse(profile);
  return profile;
}

void start_at(Links links, Links::iterator first) { std::rotate(links.begin(), first, links.end()); }

/// Starts a closed chain at its outermost link, which is skin.
void start_at_rim(Links links) {
  const auto radius = [](const Link& link) {
    const double crest = link.band->meridian.at(link.band->along.middle()).x;
    return std::pair{rise_of(link) < 0, std::max({link.segment.start.x, link.segment.end.x, crest})};
  };
  start_at(links, std::ranges::max_element(links, {}, radius));
}

/// Whether the walls of a cavity, and not just its floor, stand on all sides of the axis.
bool walled(Links links) {
  const auto flat = [](const Link& link) { return link.band->meridian.flat(); };
  if (std::ranges::all_of(links, flat)) return false;  // Planes that meet at two heights, in a faulty body.
  while (flat(links.front())) links = links.subspan(1);
  while (flat(links.back())) links = links.first(links.size() - 1);
  return surrounds_axis(links);
}

void split(Chain& chain, double slack, Section& section) {
  const Links links = chain.links;
  if (chain.closed) start_at_rim(links);
  std::vector<Span> spans = cavities_in(links, slack);
  if (chain.closed && !spans.empty()) {
    // Put the last cavity at the end, so that the outside is in one piece.
    const std::size_t end = spans.back().end;
    start_at(links, links.begin() + static_cast<std::ptrdiff_t>(end));
    for (Span& span : spans) span = {span.first + links.size() - end, span.end + links.size() - end};
  }
  const auto add_outside = [&](Links piece) {
    if (!piece.empty() && surrounds_axis(piece)) section.outside.push_back(take(piece));
  };
  std::size_t done = 0;
  for (const Span span : spans) {
    add_outside(links.subspan(done, span.first - done));
    const Links cavity = links.subspan(span.first, span.end - span.first);
    if (walled(cavity)) section.cavities.push_back(take_reversed(cavity));
    done = span.end;
  }
  add_outside(links.subspan(done));
}

bool is_void(const brep::Body& body, const Chain& chain) {
  const bool sealed = chain.links.front().segment.start.x == 0 && chain.links.back().segment.end.x == 0;
  return (chain.closed || sealed) && body[chain.links.front().segment.faces.front()].shell > 0;
}

}  // namespace

Section section_of(const brep::Body& body, const brep::Frame& frame, std::vector<Band> bands) {
  keep_reachable(body, frame, bands);
  Section section{frame};
  for (Chain& chain : chains_of(body, frame, bands)) {
    if (is_void(body, chain)) {
      section.voids.push_back(take_reversed(chain.links));
    } else {
      const std::size_t pieces = section.outside.size();
      const bool inner = body[chain.links.front().segment.faces.front()].shell > 0;
      split(chain, body.tolerance, section);
      if (inner) section.outside.resize(pieces);
    }
  }
  return section;
}

}  // namespace swarf::turning
