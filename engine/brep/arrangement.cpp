#include "brep/arrangement.hpp"

#include <array>
#include <numeric>
#include <optional>

namespace swarf::brep {
namespace {

constexpr std::size_t neighbours_tried = 8;

/// Among more points than this, only a row of three or more looks for a second row beside it.
constexpr std::size_t most_points_for_pairs = 200;

/// The points are sorted along this direction, which no drawing is likely to line them up across.
constexpr Vec2 sweep_direction{0.8775825618903728, 0.479425538604203};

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
    const double bend = std::atan2(cross(in, side), dot(in, side));
    const double corners = std::round(2 * pi / std::abs(bend));
    if (corners < 3 || corners > static_cast<double>(points_.size())) return {};
    const double turn = std::copysign(2 * pi / corners, bend);
    Figure circle{own, after};
    while (circle.size() <= static_cast<std::size_t>(corners)) {
      side = side * std::cos(turn) + Vec2{-side.y, side.x} * std::sin(turn);
      const auto next = at(points_[circle.back()] + side);
      if (!next) return {};
      side = points_[*next] - points_[circle.back()];
      circle.push_back(*next);
    }
    if (circle.back() != own) return {};
    circle.pop_back();
    return circle;
  }

 private:
  using Entry = std::pair<double, std::size_t>;

  [[nodiscard]] std::optional<std::size_t> at(Vec2 place) const {
    const double key = dot(place, sweep_direction);
    for (auto entry = std::ranges::lower_bound(sorted_, Entry{key - slack_, 0});
         entry != sorted_.end() && entry->first <= key + slack_; ++entry) {
      if (length(points_[entry->second] - place) <= slack_) return entry->second;
    }
    return std::nullopt;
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

}  // namespace

Arrangement arrangement_of(const std::vector<Vec2>& points, double slack) {
  Arrangement found;
  if (points.size() < 3) return found;
  const Finder finder(points, slack);
  std::vector<bool> placed(points.size());
  for (const std::size_t own : outermost_first(points)) {
    if (placed[own]) continue;
    const Figure near = finder.nearest(own);
    Figure circle;
    Figure row;
    Figure grid;
    for (auto other = near.begin(); other != near.end() && grid.size() < points.size(); ++other) {
      Figure line = finder.row(own, *other);
      keep_larger(grid, finder.grid(line));
      keep_larger(row, std::move(line));
    }
    for (auto other = near.begin(); other != near.end(); ++other) {
      for (auto third = std::next(other); third != near.end(); ++third)
        keep_larger(circle, finder.circle(*other, own, *third));
    }
    if (row.size() < 3) row.clear();
    for (const std::size_t point : *std::ranges::max(std::array{&circle, &grid, &row}, {}, &Figure::size))
      placed[point] = true;
    if (!circle.empty()) found.circles.push_back(std::move(circle));
    if (!row.empty()) found.rows.push_back(std::move(row));
    if (!grid.empty()) found.grids.push_back(std::move(grid));
  }
  return found;
}

}  // namespace swarf::brep
