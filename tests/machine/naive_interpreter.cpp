#include "tests/machine/naive_interpreter.hpp"

#include <algorithm>
#include <cmath>
#include <map>

namespace swarf::test {
namespace {

using namespace dsl::syntax;

struct Attempt {
  const Rule& rule;
  std::vector<Point> points;
  bool internal;
  int first, end;
  std::map<std::string, std::pair<int, int>> runs;

  [[nodiscard]] bool is(int segment, const std::string& word) const {
    if (segment < 0 || segment + 1 >= std::ssize(points)) return word == "none";
    const Point from = points.at(segment);
    const Point to = points.at(segment + 1);
    if (word == "cylinder") return from.x == to.x;
    if (word == "plane") return from.z == to.z;
    if (word == "cone") return from.x != to.x && from.z != to.z;
    if (word == "left" || word == (internal ? "rising" : "falling")) return to.x < from.x;
    if (word == "right" || word == (internal ? "falling" : "rising")) return to.x > from.x;
    return word == "any";
  }

  [[nodiscard]] bool fits(int segment, const Binding& binding) const {
    return std::ranges::any_of(binding.types, [&](const Alternative& words) {
      return std::ranges::all_of(words, [&](const Word& word) { return is(segment, word.text); });
    });
  }

  [[nodiscard]] double coordinate(const std::string& name) const {
    const auto run = runs.at(name.substr(0, 2));
    const Point point = points.at(name[2] == 's' ? run.first : run.second);
    if (name[3] == 'z') return point.z;
    return name[3] == 'h' && internal ? -point.x : point.x;
  }

  [[nodiscard]] double value(const Expr& expr) const {
    const std::string& word = expr.word.text;
    if (expr.kind == Expr::Kind::number) return expr.number;
    if (expr.kind == Expr::Kind::name)
      return word == "shared" ? value(rule.definitions.at(0).value) : coordinate(word);
    const double a = value(expr.operands.at(0));
    if (expr.kind == Expr::Kind::conditional) return value(expr.operands.at(a != 0 ? 1 : 2));
    if (expr.operands.size() == 1) return word == "not" ? 1 - a : word == "abs" ? std::abs(a) : -a;
    const double b = value(expr.operands.at(1));
    if (word == "near") return std::abs(a - b) <= value(expr.operands.at(2));
    const std::map<std::string, double> results = {
        {"+", a + b}, {"-", a - b},   {"*", a * b},          {"min", std::min(a, b)}, {"max", std::max(a, b)},
        {"<", a < b}, {"<=", a <= b}, {"=", a == b},         {"!=", a != b},          {">=", a >= b},
        {">", a > b}, {"and", a * b}, {"or", std::max(a, b)}};
    return results.at(word);
  }

  bool binds(std::size_t line, int cursor) {
    if (line == rule.bindings.size()) {
      return cursor == end &&
             std::ranges::all_of(rule.conditions, [&](const Expr& each) { return value(each) != 0; });
    }
    const Binding& binding = rule.bindings[line];
    if (binding.name.text == "before") return fits(first - 1, binding) && binds(line + 1, cursor);
    if (binding.name.text == "after") return fits(end, binding) && binds(line + 1, cursor);
    const bool optional =
        binding.quantity == Quantity::optional || binding.quantity == Quantity::optional_repeated;
    const bool repeated =
        binding.quantity == Quantity::repeated || binding.quantity == Quantity::optional_repeated;
    for (int count = 0; cursor + count <= end && (repeated || count <= 1); ++count) {
      if (count > 0 && !fits(cursor + count - 1, binding)) break;
      runs[binding.name.text] = {cursor, cursor + count};
      if ((count > 0 || optional) && binds(line + 1, cursor + count)) return true;
    }
    return false;
  }
};

bool matches(const Rule& rule, const std::vector<Point>& points, bool internal, int first, int end) {
  if (std::ranges::count(rule.on, internal ? "internal" : "external", &Word::text) == 0) return false;
  if (Attempt{rule, points, internal, first, end}.binds(0, first)) return true;
  std::vector<Point> mirrored(points.rbegin(), points.rend());
  const auto range = std::ranges::minmax(points, {}, &Point::z);
  for (Point& point : mirrored) point.z = range.min.z + range.max.z - point.z;
  const int count = static_cast<int>(points.size()) - 1;
  return rule.mirror && Attempt{rule, mirrored, internal, count - end, count - first}.binds(0, count - end);
}

}  // namespace

std::string interpret(const File& file, const std::vector<Point>& points, bool internal) {
  struct Run {
    std::string name;
    int first, last;
  };
  std::vector<Run> runs;
  const int count = static_cast<int>(points.size()) - 1;
  for (int first = 0; first < count; first = runs.back().last + 1) {
    const Rule* best = nullptr;
    int end = count + 1;
    while (best == nullptr && --end > first) {
      for (const Rule& rule : file.rules) {
        if ((best == nullptr || rule.priority > best->priority) &&
            matches(rule, points, internal, first, end))
          best = &rule;
      }
    }
    if (best != nullptr) {
      runs.push_back({best->type.text, first, end - 1});
    } else if (!runs.empty() && runs.back().name == "?") {
      runs.back().last = first;
    } else {
      runs.push_back({"?", first, first});
    }
  }
  std::string text;
  for (const Run& run : runs) {
    text += (text.empty() ? "" : " ") + run.name + "[" + std::to_string(run.first);
    text += (run.last > run.first ? "-" + std::to_string(run.last) : "") + "]";
  }
  return text;
}

}  // namespace swarf::test
