// Measures, moves and joins profiles.
#pragma once

#include <vector>

#include "model/turning/profile.hpp"

namespace swarf::turning {

using Profile = std::vector<Segment>;

/// Appends a line's two ends, or a close polyline that holds the extremes of a curve.
void append_points(const Segment& segment, std::vector<Point>& points);

struct Bounds {
  brep::Interval x, z;
};

Bounds bounds_of(const Profile& profile);

/// The integral of `(z - middle)^power` over the area between a profile and the axis; positive area where
/// the profile runs from front to back.
double moment_of(const Profile& profile, double middle, int power);

/// Whether it ends where it starts, as the section of a ring does.
bool is_closed(const Profile& profile);

/// Runs the profile the other way.
void reverse(Profile& profile);

/// Replaces each z by `z * sign + offset`, where `sign` is 1 or -1. The profile still runs from front to
/// back; a closed one starts at its innermost corner.
void move(Profile& profile, double sign, double offset);

/// One profile from front to back, of the pieces that no larger piece hides. Lines with no faces bridge the
/// gaps that milling has left.
Profile joined(std::vector<Profile> pieces, double slack);

}  // namespace swarf::turning
