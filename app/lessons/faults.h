#pragma once

#include "lessons/outcome.h"

/// One function for each kind of check. Tests are written so that a NaN fails them.
namespace viewlab {

/// What is still wrong, in the student's own numbers. Nothing if the check passes.
using Fault = std::optional<std::string>;

struct Judged {
    const Outcome& answer;
    const Outcome& solution;
};

// visibility_faults.cpp
Fault faultOf(const check::Whole& rule, const Judged& judged);
Fault faultOf(const check::Visible& rule, const Judged& judged);
Fault faultOf(const check::Hidden& rule, const Judged& judged);
Fault faultOf(const check::Uncovered& rule, const Judged& judged);
Fault faultOf(const check::Pixel& rule, const Judged& judged);
Fault faultOf(const check::Cut& rule, const Judged& judged);
Fault faultOf(const check::Resolves& rule, const Judged& judged);

// position_faults.cpp
Fault faultOf(const check::Centred& rule, const Judged& judged);
Fault faultOf(const check::Size& rule, const Judged& judged);
Fault faultOf(const check::Matches& rule, const Judged& judged);
Fault faultOf(const check::Lands& rule, const Judged& judged);
Fault faultOf(const check::Edge& rule, const Judged& judged);
Fault faultOf(const check::Placed& rule, const Judged& judged);
Fault faultOf(const check::Drawn& rule, const Judged& judged);

// hierarchy_faults.cpp
Fault faultOf(const check::Carried& rule, const Judged& judged);
Fault faultOf(const check::Swings& rule, const Judged& judged);
Fault faultOf(const check::Rides& rule, const Judged& judged);

// camera_faults.cpp
Fault faultOf(const check::Undistorted& rule, const Judged& judged);
Fault faultOf(const check::LensActs& rule, const Judged& judged);
Fault faultOf(const check::Eye& rule, const Judged& judged);
Fault faultOf(const check::Direction& rule, const Judged& judged);
Fault faultOf(const check::Cells& rule, const Judged& judged);

// kept_faults.cpp
Fault changeOf(Kept kept, const Frame& start, const Frame& answer);

/// The share of the parts' depth that the near or the far plane removes.
double cutShare(const Outcome& outcome, const Parts& parts, ClipPlane plane);

/// "12.5%".
std::string formatShare(double share);
/// PM as OpenGL would have it, so that a check does not depend on the API.
dmat4 glClipFromEye(const Pipeline& pipeline);

} // namespace viewlab
