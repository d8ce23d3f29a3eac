// A turned body laid into the plane of its half section, above the axis.
#pragma once

#include <optional>
#include <vector>

#include "output/drawing/geometry.hpp"
#include "swarf/report.hpp"

namespace swarf::drawing {

/// One of the body's shapes.
struct Contour {
  enum class Role {
    outside,
    bore,     ///< A cavity on the turning axis.
    hole,     ///< A cavity elsewhere, revolved into the plane.
    hidden,   ///< A hole whose place in the plane another has taken.
    omitted,  ///< A hole that falls exactly on another, or misses the outline.
  };
  Role role = Role::outside;
  std::vector<Path> walls;        ///< For each segment of the profile. It may be empty.
  std::vector<Path> other_walls;  ///< The same across a hole's own axis.
  Path polygon;                   ///< Round the material of the outside, or round the air of a cavity.
  Path axis;                      ///< Of a hole.

  [[nodiscard]] bool is_coaxial() const { return role == Role::outside || role == Role::bore; }
};

/// Where a feature that lies on no profile is shown.
struct Mark {
  std::size_t feature = 0;
  Point position;
  Path outline;  ///< Round what it takes out of the section, if its sizes tell.
};

struct Section {
  std::vector<Contour> contours;  ///< One for each of the body's shapes.
  std::size_t outside = 0;        ///< Which of them is the external one.
  std::vector<Mark> marks;

  [[nodiscard]] const Contour& outline() const { return contours[outside]; }
  /// Where a line passes through material that the plane cuts.
  [[nodiscard]] std::vector<Span> material(Point origin, Point direction) const;
  /// The same before any hole was drilled or anything was milled.
  [[nodiscard]] std::vector<Span> turned_material(Point origin, Point direction) const;
  /// The pieces of a path that lie in the turned material.
  [[nodiscard]] std::vector<Path> clipped(const Path& path) const;
};

/// An arc is drawn with short chords.
Path path_of(const Segment& segment);

/// The index of the body's external shape, if it has one that can be drawn.
std::optional<std::size_t> external_shape(const Body& body);

/// In millimetres. The body must have an external shape.
Section section_of(const Body& body);

/// A stretch of the silhouette that one segment of the external profile makes.
struct Band {
  std::size_t segment = 0;
  Path edge;  ///< From left to right.
};

/// What is seen from outside, from left to right. A face groove or an undercut's far side is not.
std::vector<Band> silhouette(const Contour& outline);

}  // namespace swarf::drawing
