#pragma once

#include "io/scene_file/json.h"
#include "lessons/lesson.h"

namespace viewlab {

/// What an exercise can ask for, measured from its solution.
enum class DemandKind {
    Picture,
    Whole,
    Centred,
    Size,
    Seen,
    Cut,
    Lens,
    Undistorted,
    Eye,
    Direction,
    KeepEye,
    KeepLens,
    KeepPlanes
};

constexpr auto choicesOf(DemandKind /*tag*/) {
    using enum DemandKind;
    using C = Choice<DemandKind>;
    return std::array{
        C{Picture, "picture", "Match the picture",
          "Students see the picture, and must draw its corners in the same places, cut alike by near and "
          "far."},
        C{Whole, "whole", "Whole in view", "No plane and no edge of the picture cuts it."},
        C{Centred, "centered", "Centred", "The middle of its outline is the picture's."},
        C{Size, "size", "As large", "It is about as high in the picture."},
        C{Seen, "seen", "The same in sight", "The same objects, or faces of a cube, show and are hidden."},
        C{Cut, "cut", "Cut as deep", "The near or far plane removes about as much of it."},
        C{Lens, "lens", "The same projection", "Perspective, orthographic or oblique, however it is made."},
        C{Undistorted, "undistorted", "Undistorted", "A square that faces the camera is drawn square."},
        C{Eye, "eye", "The eye's place", "This would give the answer away, so only your copy has it."},
        C{Direction, "direction", "The line of sight",
          "This would give the answer away, so only your copy has it."},
        C{KeepEye, "eye", "The eye must not move", "It is in the same place at the start."},
        C{KeepLens, "lens", "The lens must not change", "Near and far stay free."},
        C{KeepPlanes, "planes", "Near and far must not change", "They are the same at the start."}};
}

struct Demand {
    DemandKind kind;
    std::string numbers; ///< what was measured, for the teacher
    Json::List checks;   ///< as a lesson file has them
    std::optional<Kept> kept;
    bool givesAnswerAway = false;
    bool startFailsIt = false;
};

/// All that the solution meets. `object` is what they are about; absent, the whole scene. Both documents must
/// fix their picture's size.
std::vector<Demand> possibleDemands(const Document& start, const Document& solution,
                                    std::optional<std::size_t> object);

} // namespace viewlab
