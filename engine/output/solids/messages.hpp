// Packs values into bytes and back, for the way to and from the module. Both ends are built from this file.
// A plain value is its bytes; a list is its size and its items; a struct is the members listed here.
#pragma once

#include <cstring>
#include <stdexcept>
#include <tuple>
#include <type_traits>

#include "brep/nurbs.hpp"
#include "output/solids/order.hpp"
#include "swarf/solids.hpp"

namespace swarf::solids {

template <class T, class Wanted>
concept Is = std::is_same_v<std::remove_const_t<T>, Wanted>;

auto members(Is<brep::Knots> auto& x) { return std::tie(x.degree, x.values, x.closed); }
auto members(Is<brep::Nurbs> auto& x) { return std::tie(x.knots, x.poles); }
auto members(Is<brep::NurbsPatch> auto& x) { return std::tie(x.u, x.v, x.poles); }
auto members(Is<brep::SplineCurve> auto& x) { return std::tie(x.nurbs); }
auto members(Is<brep::SplineSurface> auto& x) { return std::tie(x.nurbs); }
auto members(Is<brep::Revolution> auto& x) { return std::tie(x.axis, x.meridian); }
auto members(Is<brep::Extrusion> auto& x) { return std::tie(x.section, x.direction); }
auto members(Is<brep::UnknownSurface> auto& x) { return std::tie(x.entity); }
auto members(Is<brep::Edge> auto& x) { return std::tie(x.curve, x.t0, x.t1, x.start, x.end, x.faces); }
auto members(Is<brep::Face> auto& x) {
  return std::tie(x.entity, x.surface, x.same_sense, x.loops, x.shell, x.box);
}
auto members(Is<brep::Body> auto& x) {
  return std::tie(x.solid, x.tolerance, x.box, x.faces, x.loops, x.coedges, x.edges, x.vertices);
}
auto members(Is<FaceMesh> auto& x) { return std::tie(x.face, x.points, x.normals, x.triangles); }
auto members(Is<EdgeLine> auto& x) { return std::tie(x.faces, x.points); }
auto members(Is<BodyMesh> auto& x) { return std::tie(x.faces, x.edges); }
auto members(Is<Side> auto& x) { return std::tie(x.points, x.arc); }
auto members(Is<Sweep> auto& x) { return std::tie(x.outlines, x.motion); }
auto members(Is<Whole> auto& x) { return std::tie(x.faces); }
auto members(Is<Cut> auto& x) { return std::tie(x.sweeps, x.volume, x.faces, x.neighbours); }
auto members(Is<Stock> auto& x) { return std::tie(x.blank, x.probes); }
auto members(Is<Assembly> auto& x) { return std::tie(x.uses); }
auto members(Is<Look> auto& x) { return std::tie(x.name, x.colour); }
auto members(Is<Piece> auto& x) { return std::tie(x.look, x.body, x.recipe); }
auto members(Is<Order> auto& x) { return std::tie(x.stocks, x.pieces); }
auto members(Is<Outcome> auto& x) { return std::tie(x.volume, x.fault); }
auto members(Is<Delivery> auto& x) { return std::tie(x.text, x.outcomes); }

class Packer {
 public:
  template <class T>
  void put(const T& value) {
    if constexpr (std::is_trivially_copyable_v<T>) {
      bytes.append(static_cast<const char*>(static_cast<const void*>(&value)), sizeof value);
    } else if constexpr (requires { value.size(); }) {
      put(value.size());
      for (const auto& item : value) put(item);
    } else if constexpr (requires { value.index(); }) {
      put(value.index());
      std::visit([this](const auto& held) { this->put(held); }, value);
    } else if constexpr (requires { *value; }) {
      put(*value);
    } else {
      std::apply([this](const auto&... each) { (this->put(each), ...); }, members(value));
    }
  }

  std::string bytes;
};

class Unpacker {
 public:
  explicit Unpacker(std::string_view bytes) : rest_(bytes) {}

  template <class T>
  T take() {
    T value{};
    fill(value);
    return value;
  }

 private:
  template <class T>
  void fill(T& value) {
    if constexpr (std::is_trivially_copyable_v<T>) {
      if (rest_.size() < sizeof value) throw std::length_error("a message is cut short");
      std::memcpy(static_cast<void*>(&value), rest_.data(), sizeof value);
      rest_.remove_prefix(sizeof value);
    } else if constexpr (requires { value.size(); }) {
      value.resize(take<std::size_t>());
      for (auto& item : value) fill(item);
    } else if constexpr (requires { value.index(); }) {
      choose(value, take<std::size_t>());
    } else if constexpr (requires { *value; }) {
      using Held = std::remove_const_t<typename T::element_type>;
      value = std::make_shared<Held>(take<Held>());
    } else {
      std::apply([this](auto&... each) { (this->fill(each), ...); }, members(value));
    }
  }

  template <class... Kinds>
  void choose(std::variant<Kinds...>& value, std::size_t wanted) {
    std::size_t number = 0;
    ((number++ == wanted ? fill(value.template emplace<Kinds>()) : void()), ...);
  }

  std::string_view rest_;
};

template <class... Values>
std::string pack(const Values&... values) {
  Packer packer;
  (packer.put(values), ...);
  return std::move(packer.bytes);
}

}  // namespace swarf::solids
