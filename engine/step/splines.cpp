// Reads splines, and checks everything that evaluating them relies on.
#include "step/splines.hpp"

#include <array>
#include <functional>
#include <limits>

#include "brep/nurbs.hpp"
#include "brep/tolerance.hpp"

namespace swarf::step {
namespace {

using brep::Knots;
using brep::Pole;

/// How the knots are given.
enum class Form { listed, bezier, quasi_uniform, uniform };

/// The keywords of the curves, or of the surfaces.
struct Family {
  Type spline;
  std::array<Type, 4> forms;  ///< In the order of `Form`.
  Type rational;
};

constexpr Family curves{
    Type::b_spline_curve,
    {Type::b_spline_curve_with_knots, Type::bezier_curve, Type::quasi_uniform_curve, Type::uniform_curve},
    Type::rational_b_spline_curve};
constexpr Family surfaces{Type::b_spline_surface,
                          {Type::b_spline_surface_with_knots, Type::bezier_surface,
                           Type::quasi_uniform_surface, Type::uniform_surface},
                          Type::rational_b_spline_surface};

/// Where a spline's fields are. A simple entity has no `knots` of its own: they follow its poles.
struct Parts {
  Form form;
  Fields poles;
  std::optional<Fields> knots, weights;
};

std::optional<Parts> find_parts(const Index& index, const Entity& entity, const Family& family) {
  for (std::size_t i = 0; i < family.forms.size(); ++i) {
    const auto form = static_cast<Form>(i);
    if (!entity.complex) {
      if (entity.type == family.forms[i]) return Parts{form, Fields::after_name(index, entity), {}, {}};
    } else if (const auto knots = Fields::of_part(index, entity, family.forms[i])) {
      const auto poles = Fields::of_part(index, entity, family.spline);
      if (!poles) index.fail(entity, "has no " + keyword_of(family.spline) + " part");
      return Parts{form, *poles, knots, Fields::of_part(index, entity, family.rational)};
    }
  }
  return std::nullopt;
}

std::size_t read_degree(const Index& index, const Entity& entity, Fields& fields) {
  const std::size_t degree = fields.count(std::numeric_limits<std::int32_t>::max());
  const std::size_t most = std::min(index.limits().spline_degree, greatest_degree);
  if (degree <= most) return degree;
  const std::string cause =
      "has degree " + std::to_string(degree) + ", which is over " + std::to_string(most);
  if (degree <= greatest_degree) index.exceed(entity, cause, "spline_degree");
  throw Excess(entity.offset, "#" + std::to_string(entity.id) + " (" + index.keyword(entity) + ") " + cause +
                                  " (the limit `spline_degree`); that goes no higher than " +
                                  std::to_string(greatest_degree) + ", so export with a lower degree");
}

std::vector<std::size_t> read_multiplicities(Fields& fields, const Knots& knots) {
  std::vector<std::size_t> found;
  fields.list([&] { found.push_back(fields.count(knots.degree + 1)); });
  return found;
}

void read_knots(Fields& fields, const std::vector<std::size_t>& multiplicities, Knots& knots) {
  std::size_t i = 0;
  knots.values.reserve(multiplicities.size() * knots.degree + 2);
  fields.list([&] {
    if (i == multiplicities.size()) fields.fail("has more knots than multiplicities");
    knots.values.insert(knots.values.end(), multiplicities[i++], fields.number());
  });
}

void imply_knots(Form form, std::size_t poles, Knots& knots) {
  const std::size_t degree = knots.degree;
  for (std::size_t i = 0; i <= poles + degree; ++i) {
    std::size_t value = i;
    if (form == Form::quasi_uniform) value = std::min(std::max(i, degree), poles);
    if (form == Form::bezier)
      value = (std::clamp<std::size_t>(i, 1, std::max<std::size_t>(poles, 1)) - 1) / degree;
    knots.values.push_back(static_cast<double>(value));
  }
}

void check_knots(const Index& index, const Entity& entity, const Knots& knots, std::size_t poles) {
  if (poles <= knots.degree) index.fail(entity, "has too few control points for its degree");
  if (knots.values.size() != poles + knots.degree + 1) {
    index.fail(entity, "has a number of knots that does not fit its control points and degree");
  }
  const auto usable = [](double a, double b) { return a == b || b - a > tolerance::tiny * tolerance::tiny; };
  const bool rising = std::ranges::adjacent_find(knots.values, std::not_fn(usable)) == knots.values.end();
  const double spread = std::abs(knots.values.front()) + std::abs(knots.values.back());
  if (!rising || knots.range().size() <= 0 || spread > tolerance::greatest_coordinate) {
    index.fail(entity, "has knots that do not rise, or are too large");
  }
}

/// Reads one list of weights into the poles from `next` on.
void read_weights(Fields& fields, std::vector<Pole>& poles, std::size_t& next) {
  fields.list([&] {
    if (next == poles.size()) fields.fail("has more weights than control points");
    const Fields before = fields;
    const double weight = fields.number();
    if (weight < tolerance::tiny || weight > 1 / tolerance::tiny)
      before.fail("needs a weight above zero here");
    poles[next++].weight = weight;
  });
}

void read_poles(const Geometry& geometry, Fields& fields, std::vector<Pole>& poles) {
  fields.list([&] { poles.push_back({geometry.point(fields)}); });
}

}  // namespace

std::optional<brep::SplineCurve> read_spline_curve(const Index& index, const Geometry& geometry,
                                                   const Entity& entity) {
  auto parts = find_parts(index, entity, curves);
  if (!parts) return std::nullopt;
  brep::Nurbs curve;
  curve.knots.degree = read_degree(index, entity, parts->poles);
  read_poles(geometry, parts->poles, curve.poles);
  index.spend(entity, curve.poles.size());
  if (parts->form == Form::listed) {
    Fields fields = parts->knots ? *parts->knots : parts->poles.skip(3);
    read_knots(fields, read_multiplicities(fields, curve.knots), curve.knots);
  } else {
    imply_knots(parts->form, curve.poles.size(), curve.knots);
  }
  check_knots(index, entity, curve.knots, curve.poles.size());
  if (parts->weights) {
    std::size_t weighed = 0;
    read_weights(*parts->weights, curve.poles, weighed);
    if (weighed != curve.poles.size()) index.fail(entity, "has fewer weights than control points");
  }
  return make_spline(std::move(curve));
}

std::optional<brep::SplineSurface> read_spline_surface(const Index& index, const Geometry& geometry,
                                                       const Entity& entity) {
  auto parts = find_parts(index, entity, surfaces);
  if (!parts) return std::nullopt;
  brep::NurbsPatch patch;
  patch.u.degree = read_degree(index, entity, parts->poles);
  patch.v.degree = read_degree(index, entity, parts->poles);
  std::size_t rows = 0;
  std::size_t columns = 0;
  parts->poles.list([&] {
    read_poles(geometry, parts->poles, patch.poles);
    if (++rows == 1) columns = patch.poles.size();
    if (patch.poles.size() != rows * columns)
      index.fail(entity, "has rows of control points that differ in length");
  });
  index.spend(entity, patch.poles.size());
  if (parts->form == Form::listed) {
    Fields fields = parts->knots ? *parts->knots : parts->poles.skip(4);
    const auto along_u = read_multiplicities(fields, patch.u);
    const auto along_v = read_multiplicities(fields, patch.v);
    read_knots(fields, along_u, patch.u);
    read_knots(fields, along_v, patch.v);
  } else {
    imply_knots(parts->form, rows, patch.u);
    imply_knots(parts->form, columns, patch.v);
  }
  check_knots(index, entity, patch.u, rows);
  check_knots(index, entity, patch.v, columns);
  if (parts->weights) {
    std::size_t weighed = 0;
    parts->weights->list([&] { read_weights(*parts->weights, patch.poles, weighed); });
    if (weighed != patch.poles.size()) index.fail(entity, "has fewer weights than control points");
  }
  return brep::SplineSurface{make_patch(std::move(patch))};
}

}  // namespace swarf::step
