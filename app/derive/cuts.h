#pragma once

#include "scene/frame.h"

/// A triangle clipped one plane at a time, with a record of each cut.
namespace viewlab::derive {

struct Corner {
    std::string name;
    dvec4 clip;
    dvec3 eye;

    dvec3 ndc() const { return dvec3(clip) / clip.w; }
};

/// An edge that passes through a plane.
struct Crossing {
    Corner from;
    Corner to;
    dvec2 heights; ///< of those two above the plane; negative is outside
    Corner made;
};

struct Cut {
    ClipPlane plane;
    std::vector<Corner> before;
    std::vector<Corner> after;
    std::vector<Crossing> crossings;

    bool changesAnything() const { return !crossings.empty() || before.size() != after.size(); }
};

/// A, B and C.
std::vector<Corner> tracedCorners(const Frame& frame);

/// Near, far and then the sides. With `divideBeforeSides`, every corner is divided by its w after the first
/// two.
std::vector<Cut> cutsOf(std::vector<Corner> polygon, const Convention& convention,
                        bool divideBeforeSides = false);

} // namespace viewlab::derive
