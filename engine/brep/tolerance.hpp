// Every tolerance of the engine, each with its reason.
#pragma once

namespace swarf::tolerance {

/// The least length tolerance of a body, in mm: above the rounding of coordinates in any file, and a
/// tenth of the micrometre that a drawing can ask for.
inline constexpr double least_length = 1e-4;

/// The greatest length tolerance of a body, in mm. Files state uncertainties up to 0.1 mm, which
/// would swallow a real undercut.
inline constexpr double greatest_length = 5e-3;

/// The length tolerance of a profile written in a rule's example, in mm: figures there have three decimals.
inline constexpr double drawing = 2e-3;

/// Plain numbers in rules, such as ratios, are equal within this.
inline constexpr double ratio = 1e-6;

/// Directions closer than this many radians are the same: 0.01 mm over 100 mm.
inline constexpr double angle = 1e-4;

/// A cone that opens by fewer radians is a cylinder whose sketch was not quite straight: a micrometre over
/// 100 mm.
inline constexpr double least_taper = 1e-5;

/// Faces that meet within this many radians are tangent. Blends that a CAD system approximates with
/// splines miss tangency by up to about a degree.
inline constexpr double tangency = 0.02;

/// Points closer than this many mm are one point written twice, and a search has converged.
inline constexpr double same_point = 1e-7;

/// A shape that fits within this many mm is exact, up to the digits that files print.
inline constexpr double exact_fit = 1e-6;

/// No coordinate is larger, in mm. It is a million kilometres, and keeps products of lengths finite.
inline constexpr double greatest_coordinate = 1e12;

/// Faces are on one axis or one meridian within this many of their body's tolerances: the errors of two
/// surfaces and of the edge between them add up.
inline constexpr double coaxial = 4;

/// Faces go all the way round an axis if they leave no wider gap, in radians. Edges are known by samples.
inline constexpr double sweep = 0.01;

/// A turned spline's polyline strays by at most this share of the body's size, which holds the volume that
/// it sweeps to a few hundredths of a percent.
inline constexpr double trace = 1e-5;

/// The corners of a nut or the teeth of a wheel reach the same radius within this share of it.
inline constexpr double tooth_height = 0.005;

/// The copies in a pattern of faces agree within this many mm: each is trimmed by splines of its own.
inline constexpr double copy = 0.02;

/// Their angular spacing is even within this share of it.
inline constexpr double copy_spacing = 0.05;

/// Features are evenly spaced within this many mm: drawings give their places to two decimals.
inline constexpr double spacing = 0.015;

/// A spline follows a helix within this share of its pitch.
inline constexpr double helix = 0.02;

/// A helix's radius changes by at most this share of its advance: a pipe thread's does by 1 in 32.
inline constexpr double helix_taper = 0.05;

/// Two areas or moments that differ by a smaller share are a tie, which rounding must not decide.
inline constexpr double tie = 1e-4;

/// A face overlaps a volume only if it is this many of its body's tolerances inside; less is a touch.
inline constexpr double overlap = 8;

/// The chords that stand for an arc of a rebuilt outline cut off at most this share of its radius.
inline constexpr double chord_sag = 0.009;

/// The lines and arcs of a cut's outline stray from a spline, and their ends from each other, by at most this
/// many mm.
inline constexpr double outline = 0.008;

/// Material that is less than this many mm inside a cut only touches it: outlines stray by half as much.
inline constexpr double touch = 0.016;

/// A face that takes off nothing of its own, such as a shoulder, has a cut this many mm thick: a finishing
/// pass.
inline constexpr double skim = 0.1;

/// Between two samples, 15 degrees apart, a curve leaves its chord by less than this share of the chord.
inline constexpr double sample_bulge = 0.05;

/// Curvature is measured over this share of a face's size: far above rounding, and well within a fillet.
inline constexpr double curvature_step = 1e-4;

/// A face is flat across an edge if over the body's whole size it would turn by fewer radians than this.
inline constexpr double flat_curvature = 0.01;

/// Below this a denominator counts as zero.
inline constexpr double tiny = 1e-12;

}  // namespace swarf::tolerance
