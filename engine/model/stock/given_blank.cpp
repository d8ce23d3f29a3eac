#include "model/stock/given_blank.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>

#include "brep/tolerance.hpp"
#include "swarf/error.hpp"
#include "swarf/text.hpp"

namespace swarf {
namespace {

bool is_size(double size) { return size > 0 && size <= tolerance::greatest_coordinate; }

bool is_valid(const BlankSize& blank) {
  return blank.sizes.size() == (blank.bar ? 2U : 3U) && std::ranges::all_of(blank.sizes, is_size);
}

[[noreturn]] void refuse(std::string_view text) {
  throw Error(
      fmt::format("a blank is block:LxWxH or bar:DxL, with sizes in mm above 0, not '{}'", printable(text)));
}

}  // namespace

BlankSize BlankSize::parse(std::string_view text) {
  BlankSize blank{text.starts_with("bar:")};
  if (!blank.bar && !text.starts_with("block:")) refuse(text);
  for (std::size_t mark = text.find(':'); mark != std::string_view::npos;) {
    const std::size_t from = mark + 1;
    mark = text.find('x', from);
    const std::string_view figure = text.substr(from, mark - from);
    const char* const last = figure.data() + figure.size();
    if (std::from_chars(figure.data(), last, blank.sizes.emplace_back()).ptr != last) refuse(text);
  }
  if (!is_valid(blank)) refuse(text);
  return blank;
}

std::string BlankSize::str() const {
  std::vector<std::string> figures(sizes.size());
  std::ranges::transform(sizes, figures.begin(), [](double size) { return decimal(size); });
  return (bar ? "bar:" : "block:") + joined(figures, "x");
}

namespace graph {
namespace {

/// The least blanks of this kind, one for each way that it could lie.
std::vector<Blank> least_blanks(const Graph& graph, const std::optional<brep::Frame>& turning_frame,
                                bool bar) {
  if (bar && turning_frame) return {bar_around(graph, *turning_frame)};
  const Blank block = block_around(graph);
  if (!bar) return {block};
  const auto [origin, x, y, z] = block.frame;
  return {bar_around(graph, {origin, x, y, z}), bar_around(graph, {origin, y, z, x}),
          bar_around(graph, {origin, z, x, y})};
}

/// Half the blank's size along each axis, for each way of sharing its sizes out.
std::vector<Vec3> halves_of(const BlankSize& blank) {
  std::vector<double> sizes = blank.sizes;
  if (blank.bar) return {Vec3{sizes[0], sizes[0], sizes[1]} / 2};
  std::vector<Vec3> halves;
  std::ranges::sort(sizes);
  do {
    halves.push_back(Vec3{sizes[0], sizes[1], sizes[2]} / 2);
  } while (std::next_permutation(sizes.begin(), sizes.end()));
  return halves;
}

}  // namespace

BlankSize size_of(const Blank& blank) {
  const Vec3 size = blank.half * 2;
  return {blank.bar, blank.bar ? std::vector{size.x, size.z} : std::vector{size.x, size.y, size.z}};
}

Blank place_blank(const Graph& graph, const std::optional<brep::Frame>& turning_frame, const BlankSize& size,
                  const std::string& subject) {
  if (!is_valid(size)) refuse(size.str());
  const double slack = tolerance::coaxial * graph.body.tolerance;
  const std::vector<Blank> least = least_blanks(graph, turning_frame, size.bar);
  std::optional<Blank> best;
  std::pair<std::ptrdiff_t, double> least_waste;  // How many sizes are too great, then by how much.
  for (const Blank& tight : least) {
    for (const Vec3 half : halves_of(size)) {
      const Vec3 spare = half - tight.half;
      const std::array margins = {spare.x, spare.y, spare.z};
      if (std::ranges::min(margins) < -slack) continue;
      const std::pair waste(std::ranges::count_if(margins, [&](double margin) { return margin > slack; }),
                            length(spare));
      if (best && waste >= least_waste) continue;
      least_waste = waste;
      best = Blank{size.bar, tight.frame, half};
    }
  }
  if (best) return *best;
  throw Error(fmt::format("{} does not fit in the blank {}; it needs {}", subject, size.str(),
                          size_of(std::ranges::min(least, {}, &Blank::volume)).str()));
}

}  // namespace graph
}  // namespace swarf
