#include "brep/arrangement.hpp"

#include <array>
#include <bit>
#include <numeric>
#include <utility>

namespace swarf::brep {
namespace {

constexpr std::size_t neighbours_tried = 8;

/// Among more points than this, only a row of three or more looks for a second row beside it.
constexpr std::size_t most_points_for_pairs = 200;

/// The points are sorted along this direction, which no drawing is likely to line them up across.
constexpr Vec2 sweep_direction{0.8775825618903728, 0.479425538604203};

/// The next point of an arc is foretold from three, whose errors add up, so it is sought this many slacks
/// wide.
constexpr double arc_search_width = 4;

/// An arc stands off its chord by this many slacks or more. A flatter one is a row that was drawn badly.
constexpr double least_arc_rise = 20;

Vec2 turned_by(Vec2 side, double turn) {
  return side * std::cos(turn) + Vec2{-side.y, side.x} * std::sin(turn);
}

double turn_between(Vec2 from, Vec2 to) { return std::atan2(cross(from, to), dot(from, to)); }

class Finder {
 public:
  Finder(const std::vector<Vec2>& points, double slack) : points_(points), slack_(slack) {
    for (std::size_t i = 0; i < points.size(); ++i) sorted_.emplace_back(dot(points[i], sweep_direction), i);
    std::ranges::sort(sorted_);
    for (const Entry& entry : sorted_) sideways_.push_back(cross(points[entry.second], sweep_direction));
  }

  /// The points nearest to one, the nearest first.
  [[nodiscard]] Figure nearest(std::size_t own) const {
    const double key = dot(points_[own], sweep_direction);
    const double side = cross(points_[own], sweep_direction);
    std::vector<Entry> best;
    best.reserve(neighbours_tried + 1);
    const auto offer = [&](const Entry& entry) {
      if (best.size() == neighbours_tried && std::abs(entry.first - key) > best.back().first) return false;
      // Most points that are near along the sweep are far across it.
      if (best.size() == neighbours_tried &&
          std::abs(sideways_[&entry - sorted_.data()] - side) > best.back().first + slack_)
        return true;
      const Entry near{length(points_[entry.second] - points_[own]), entry.second};
      if (near.first > slack_) best.insert(std::ranges::upper_bound(best, near), near);
      if (best.size() > neighbours_tried) best.pop_back();
      return true;
    };
    const auto place = std::ranges::lower_bound(sorted_, Entry{key, 0});
    for (auto up = place; up != sorted_.end() && offer(*up);) ++up;
    for (auto down = place; down != sorted_.begin() && offer(*std::prev(down));) --down;
    Figure found(best.size());
    std::ranges::transform(best, found.begin(), &Entry::second);
    return found;
  }

  /// The longest even row that has these two points side by side.
  [[nodiscard]] Figure row(std::size_t first, std::size_t second) const {
    Figure row{second, first};
    lengthen(row);
    std::ranges::reverse(row);
    lengthen(row);
    return row;
  }

  /// The row with as many copies of it as stand evenly beside it; empty if none does.
  [[nodiscard]] Figure grid(const Figure& row) const {
    const auto step = step_beside(row);
    if (!step) return {};
    Figure grid = row;
    for (bool whole = true; whole;) {
      const std::size_t done = grid.size();
      for (std::size_t i = done - row.size(); whole && i < done; ++i) {
        const auto next = at(points_[grid[i]] + *step);
        whole = next.has_value();
        if (next) grid.push_back(*next);
      }
      if (!whole) grid.resize(done);
    }
    return grid.size() > row.size() ? longer_way_first(grid, row.size(), length(*step)) : Figure{};
  }

  /// The regular polygon with these three corners in a row; empty if a corner has no point.
  [[nodiscard]] Figure circle(std::size_t before, std::size_t own, std::size_t after) const {
    const Vec2 in = points_[own] - points_[before];
    Vec2 side = points_[after] - points_[own];
    if (std::abs(length(in) - length(side)) > slack_) return {};
    const double bend = turn_between(in, side);
    const double corners = std::round(2 * pi / std::abs(bend));
    if (corners < 3 || corners > static_cast<double>(points_.size())) return {};
    const double turn = std::copysign(2 * pi / corners, bend);
    Figure circle{own, after};
    while (circle.size() <= static_cast<std::size_t>(corners)) {
      side = turned_by(side, turn);
      const auto next = at(points_[circle.back()] + side);
      if (!next) return {};
      side = points_[*next] - points_[circle.back()];
      circle.push_back(*next);
    }
    if (circle.back() != own) return {};
    circle.pop_back();
    return circle;
  }

  /// The longest even arc that has these three points in a row; empty if there is none.
  [[nodiscard]] Figure arc(std::size_t before, std::size_t own, std::size_t after,
                           std::optional<Vec2> centre) const {
    if (std::abs(length(points_[own] - points_[before]) - length(points_[after] - points_[own])) > slack_)
      return {};
    Figure arc{after, own, before};
    if (!bend_on(arc)) return {};
    std::ranges::reverse(arc);
    if (!bend_on(arc)) return {};
    if (arc.size() > 3) centre = centre_of(arc);
    return centre && is_even_about(*centre, arc) ? arc : Figure{};
  }

 private:
  using Entry = std::pair<double, std::size_t>;

  [[nodiscard]] std::optional<std::size_t> at(Vec2 place, double slacks = 1) const {
    const double key = dot(place, sweep_direction);
    const double reach = slacks * slack_;
    for (auto entry = std::ranges::lower_bound(sorted_, Entry{key - reach, 0});
         entry != sorted_.end() && entry->first <= key + reach; ++entry) {
      if (length(points_[entry->second] - place) <= reach) return entry->second;
    }
    return std::nullopt;
  }

  /// Adds points to the end of an arc. False if it closes, or drifts as a spiral does: that is tested
  /// whenever its length doubles, so that each point of a spiral does not walk all of it.
  bool bend_on(Figure& arc) const {
    while (arc.size() <= points_.size()) {
      const Vec2 last = points_[arc.back()];
      const Vec2 side = last - points_[arc[arc.size() - 2]];
      const Vec2 earlier = points_[arc[arc.size() - 2]] - points_[arc[arc.size() - 3]];
      const auto next = at(last + turned_by(side, turn_between(earlier, side)), arc_search_width);
      if (!next) return true;
      if (*next == arc.front() || *next == arc.back()) return false;
      arc.push_back(*next);
      const auto centre = std::has_single_bit(arc.size()) ? centre_of(arc) : std::nullopt;
      if (centre && !is_even_about(*centre, arc)) return false;
    }
    return false;
  }

  /// Of the circle through its ends and its middle.
  [[nodiscard]] std::optional<Vec2> centre_of(const Figure& arc) const {
    const Vec2 middle = points_[arc[arc.size() / 2]];
    const Vec2 a = points_[arc.front()] - middle;
    const Vec2 b = points_[arc.back()] - middle;
    if (std::abs(cross(a, b)) < least_arc_rise * slack_ * length(b - a)) return std::nullopt;
    const Vec2 arm = a * dot(b, b) - b * dot(a, a);
    return middle + Vec2{-arm.y, arm.x} * (0.5 / cross(a, b));
  }

  /// Whether the points are evenly spaced about a centre, over less than a full turn.
  [[nodiscard]] bool is_even_about(Vec2 centre, const Figure& arc) const {
    double span = 0;
    for (std::size_t k = 1; k < arc.size(); ++k)
      span += turn_between(points_[arc[k - 1]] - centre, points_[arc[k]] - centre);
    const double step = span / static_cast<double>(arc.size() - 1);
    Vec2 spoke = points_[arc.front()] - centre;
    return std::abs(span) < 2 * pi && std::ranges::all_of(arc, [&](std::size_t point) {
             return length(centre + std::exchange(spoke, turned_by(spoke, step)) - points_[point]) <= slack_;
           });
  }

  void lengthen(Figure& row) const {
    while (row.size() < points_.size()) {
      const Vec2 last = points_[row.back()];
      const auto next = at(last + (last - points_[row.front()]) * (1 / static_cast<double>(row.size() - 1)));
      if (!next || *next == row.back()) return;
      row.push_back(*next);
    }
  }

  /// From the row's first point, square to the row, to the nearest other point.
  [[nodiscard]] std::optional<Vec2> step_beside(const Figure& row) const {
    if (row.size() < 3 && points_.size() > most_points_for_pairs) return std::nullopt;
    const Vec2 along = points_[row.back()] - points_[row.front()];
    const double limit = slack_ * length(along);
    std::optional<Vec2> best;
    for (const Vec2 point : points_) {
      const Vec2 step = point - points_[row.front()];
      if (std::abs(dot(step, along)) > limit || length(step) <= 2 * slack_) continue;
      if (!best || length(step) < length(*best)) best = step;
    }
    return best;
  }

  /// With as many points each way, the wider spacing comes first.
  [[nodiscard]] Figure longer_way_first(const Figure& grid, std::size_t columns, double row_step) const {
    const std::size_t rows = grid.size() / columns;
    if (columns == rows ? length(points_[grid[1]] - points_[grid[0]]) >= row_step : columns > rows)
      return grid;
    Figure turned(grid.size());
    for (std::size_t i = 0; i < grid.size(); ++i) turned[i % columns * rows + i / columns] = grid[i];
    return turned;
  }

  const std::vector<Vec2>& points_;
  double slack_;
  std::vector<Entry> sorted_;
  std::vector<double> sideways_;  ///< For each of those, its place across the sweep.
};

Figure outermost_first(const std::vector<Vec2>& points) {
  const Vec2 middle =
      std::accumulate(points.begin(), points.end(), Vec2{}) * (1 / static_cast<double>(points.size()));
  Figure order(points.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, std::greater(), [&](std::size_t i) { return length(points[i] - middle); });
  return order;
}

void keep_larger(Figure& best, Figure other) {
  if (other.size() > best.size()) best = std::move(other);
}

/// The largest figure that `find` makes of a point between two of its neighbours.
template <class Find>
Figure largest_between(const Figure& near, Find find) {
  Figure best;
  for (auto other = near.begin(); other != near.end(); ++other) {
    for (auto third = std::next(other); third != near.end(); ++third) keep_larger(best, find(*other, *third));
  }
  return best;
}

void mark_points(const Figure& figure, std::vector<bool>& marks) {
  for (const std::size_t point : figure) marks[point] = true;
}

/// The corners of a lattice lie on many arcs that nobody meant.
void drop_lesser_arcs(Arrangement& found, std::size_t points) {
  std::vector<std::size_t> largest(points);
  for (const auto* figures : {&found.circles, &found.rows, &found.grids}) {
    for (const Figure& figure : *figures) {
      for (const std::size_t point : figure) largest[point] = std::max(largest[point], figure.size());
    }
  }
  std::erase_if(found.arcs, [&](const Figure& arc) {
    return std::ranges::any_of(arc, [&](std::size_t point) { return largest[point] >= arc.size(); });
  });
}

}  // namespace

Arrangement arrangement_of(const std::vector<Vec2>& points, double slack, std::optional<Vec2> centre) {
  Arrangement found;
  if (points.size() < 3) return found;
  const Finder finder(points, slack);
  std::vector<bool> placed(points.size());
  std::vector<bool> on_arc(points.size());
  for (const std::size_t own : outermost_first(points)) {
    if (placed[own]) continue;
    const Figure near = finder.nearest(own);
    Figure row;
    Figure grid;
    for (auto other = near.begin(); other != near.end() && grid.size() < points.size(); ++other) {
      Figure line = finder.row(own, *other);
      keep_larger(grid, finder.grid(line));
      keep_larger(row, std::move(line));
    }
    Figure circle =
        largest_between(near, [&](std::size_t a, std::size_t b) { return finder.circle(a, own, b); });
    if (row.size() < 3) row.clear();
    mark_points(*std::ranges::max(std::array{&circle, &grid, &row}, {}, &Figure::size), placed);
    if (!on_arc[own]) {
      Figure arc =
          largest_between(near, [&](std::size_t a, std::size_t b) { return finder.arc(a, own, b, centre); });
      // An arc can hold a rectangle, whose other corners will not be tried. This may be an end of it.
      if (placed[own])
        keep_larger(arc, largest_between(near, [&](std::size_t a, std::size_t b) {
                      return finder.arc(own, a, b, centre);
                    }));
      mark_points(arc, on_arc);
      if (!arc.empty()) found.arcs.push_back(std::move(arc));
    }
    if (!circle.empty()) found.circles.push_back(std::move(circle));
    if (!row.empty()) found.rows.push_back(std::move(row));
    if (!grid.empty()) found.grids.push_back(std::move(grid));
  }
  drop_lesser_arcs(found, points.size());
  return found;
}

}  // namespace swarf::brep
