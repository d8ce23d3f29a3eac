#include "brep/symmetry.hpp"

#include "brep/cluster.hpp"
#include "brep/tolerance.hpp"

namespace swarf::brep {
namespace {

/// Arrows are sorted along this unit vector, which no part is likely to be aligned with.
constexpr Vec3 sorting_direction{0.4242640687119285, 0.565685424949238, 0.7071067811865476};

/// Among more directions than this, only the known axis is tried: each pair of them suggests one.
constexpr std::size_t most_directions_paired = 72;

/// A plane counts if it has a pair for every so many arrows. Among hundreds, some pair up by chance.
constexpr std::size_t most_arrows_for_a_pair = 40;

bool same_way(Vec3 a, Vec3 b) { return distance(a, b) <= tolerance::angle; }

bool square_to_axis(Vec3 direction, Vec3 axis) { return std::abs(dot(direction, axis)) <= tolerance::angle; }

std::vector<Vec3> directions_of(const std::vector<Axis>& arrows) {
  const auto key = [&](std::size_t i) { return dot(arrows[i].direction, sorting_direction); };
  const auto same = [&](std::size_t a, std::size_t b) {
    return same_way(arrows[a].direction, arrows[b].direction);
  };
  std::vector<Vec3> directions;
  for (const Figure& group : cluster(arrows.size(), key, tolerance::angle, same))
    directions.push_back(arrows[group.front()].direction);
  return directions;
}

/// Adds the axes that three or more of the directions are square to.
void add_common_normals(const std::vector<Vec3>& directions, std::vector<Vec3>& axes) {
  for (auto one = directions.begin(); one != directions.end(); ++one) {
    for (auto other = std::next(one); other != directions.end(); ++other) {
      const Vec3 normal = cross(*one, *other);
      if (length(normal) < tolerance::tangency) continue;
      const Vec3 axis = unit(normal);
      const auto is_axis = [axis](Vec3 tried) { return length(cross(tried, axis)) <= tolerance::angle; };
      const auto square = [axis](Vec3 direction) { return square_to_axis(direction, axis); };
      if (std::ranges::count_if(directions, square) >= 3 && std::ranges::none_of(axes, is_axis))
        axes.push_back(axis);
    }
  }
}

/// Whether the arrows are all aimed at the axis through their middle, or all away from it.
bool fan_out(const std::vector<Axis>& arrows, const Figure& ring, Vec3 axis, double slack) {
  Vec3 middle;
  for (const std::size_t i : ring) middle = middle + arrows[i].origin / static_cast<double>(ring.size());
  const bool inward = dot(middle - arrows[ring.front()].origin, arrows[ring.front()].direction) > 0;
  return std::ranges::all_of(ring, [&](std::size_t i) {
    const Vec3 spoke = across(arrows[i].origin - middle, axis);
    const Vec3 aim = unit(across(arrows[i].direction, axis));
    return distance(aim * (inward ? -length(spoke) : length(spoke)), spoke) <= slack;
  });
}

void add_fans(const std::vector<Axis>& arrows, Vec3 axis, bool may_lean, double slack,
              std::vector<Figure>& fans) {
  Figure tried;
  for (std::size_t i = 0; i < arrows.size(); ++i) {
    const Vec3 direction = arrows[i].direction;
    if (may_lean ? length(cross(direction, axis)) > tolerance::tangency : square_to_axis(direction, axis))
      tried.push_back(i);
  }
  const auto level = [&](std::size_t k) { return dot(arrows[tried[k]].origin, axis); };
  const auto same = [&](std::size_t a, std::size_t b) {
    return square_to_axis(arrows[tried[a]].direction - arrows[tried[b]].direction, axis);
  };
  const Frame frame = frame_about({}, axis);
  for (const Figure& layer : cluster(tried.size(), level, slack, same)) {
    std::vector<Vec2> points;
    for (const std::size_t k : layer) {
      const Vec3 local = frame.to_local(arrows[tried[k]].origin);
      points.push_back({local.x, local.y});
    }
    for (Figure& ring : arrangement_of(points, slack).circles) {
      for (std::size_t& member : ring) member = tried[layer[member]];
      if (fan_out(arrows, ring, axis, slack)) fans.push_back(std::move(ring));
    }
  }
}

Vec3 reflected(Vec3 vector, Vec3 normal) { return vector - normal * (2 * dot(vector, normal)); }

/// The arrows on one side of a plane that have an image on the other.
struct Images {
  std::vector<std::pair<std::size_t, std::size_t>> pairs;
  double width = 0;  ///< The sum of the distances across the pairs.
};

using SortedArrows = std::vector<std::pair<double, std::size_t>>;

Images images_in(const Axis& plane, const std::vector<Axis>& arrows, const SortedArrows& sorted,
                 double slack) {
  Images images;
  for (std::size_t i = 0; i < arrows.size(); ++i) {
    const double height = dot(arrows[i].origin - plane.origin, plane.direction);
    if (height <= slack) continue;
    const Vec3 place = arrows[i].origin - plane.direction * (2 * height);
    const double key = dot(place, sorting_direction);
    for (auto entry = std::ranges::lower_bound(sorted, std::pair{key - slack, std::size_t{0}});
         entry != sorted.end() && entry->first <= key + slack; ++entry) {
      const Axis& other = arrows[entry->second];
      if (distance(other.origin, place) > slack ||
          !same_way(other.direction, reflected(arrows[i].direction, plane.direction)))
        continue;
      images.pairs.emplace_back(i, entry->second);
      images.width += 2 * height;
      break;
    }
  }
  return images;
}

}  // namespace

std::vector<Figure> fans_of(const std::vector<Axis>& arrows, std::optional<Vec3> known_axis, double slack) {
  std::vector<Figure> fans;
  const std::vector<Vec3> directions = directions_of(arrows);
  if (directions.size() < 3) return fans;
  std::vector<Vec3> axes;
  if (known_axis) axes.push_back(*known_axis);
  if (directions.size() <= most_directions_paired) add_common_normals(directions, axes);
  for (std::size_t k = 0; k < axes.size(); ++k) add_fans(arrows, axes[k], known_axis && k == 0, slack, fans);
  return fans;
}

std::vector<Figure> reflections_of(const std::vector<Axis>& arrows, const std::vector<Axis>& planes,
                                   double slack) {
  SortedArrows sorted;
  sorted.reserve(arrows.size());
  for (std::size_t i = 0; i < arrows.size(); ++i)
    sorted.emplace_back(dot(arrows[i].origin, sorting_direction), i);
  std::ranges::sort(sorted);
  std::vector<Images> found;
  found.reserve(planes.size());
  for (const Axis& plane : planes) found.push_back(images_in(plane, arrows, sorted, slack));
  std::ranges::stable_sort(found, std::greater{}, [](const Images& own) {
    return std::pair{own.pairs.size(), own.width};
  });

  std::vector<Figure> figures;
  std::vector<bool> taken(arrows.size());
  for (Images& images : found) {
    if (images.pairs.size() * most_arrows_for_a_pair < arrows.size()) break;
    std::erase_if(images.pairs, [&](const auto& pair) { return taken[pair.first] || taken[pair.second]; });
    const auto way = [&](std::size_t k) { return arrows[images.pairs[k].first].direction; };
    const auto key = [&](std::size_t k) { return dot(way(k), sorting_direction); };
    const auto same = [&](std::size_t a, std::size_t b) { return same_way(way(a), way(b)); };
    for (const Figure& group : cluster(images.pairs.size(), key, tolerance::angle, same)) {
      Figure& figure = figures.emplace_back();
      for (const std::size_t k : group)
        figure.insert(figure.end(), {images.pairs[k].first, images.pairs[k].second});
      for (const std::size_t member : figure) taken[member] = true;
    }
  }
  return figures;
}

}  // namespace swarf::brep
