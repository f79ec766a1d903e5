#pragma once

#include "scene/document.h"

/// The vocabulary of checks. docs/lessons.md describes it for teachers. A value that is left out is taken
/// from the step's solution.
namespace viewlab {

/// What a check is about: whole objects, or some faces of them.
struct Parts {
    std::vector<std::string> objects;
    std::vector<std::size_t> faces; ///< sorted; empty for all
    std::string called;             ///< in messages
};

enum class FaceSide { Either, Outside, Inside };

constexpr auto choicesOf(FaceSide /*tag*/) {
    using C = Choice<FaceSide>;
    return std::array{C{FaceSide::Either, "either", ""}, C{FaceSide::Outside, "outside", "the outside of "},
                      C{FaceSide::Inside, "inside", "the inside of "}};
}

/// What a matrix does, whichever kind of lens made it.
enum class LensEffect { Perspective, Orthographic, Oblique };

constexpr auto choicesOf(LensEffect /*tag*/) {
    using C = Choice<LensEffect>;
    return std::array{C{LensEffect::Perspective, "perspective", "perspective"},
                      C{LensEffect::Orthographic, "orthographic", "orthographic"},
                      C{LensEffect::Oblique, "oblique", "oblique"}};
}

/// What a step may forbid to change.
enum class Kept { Objects, Shapes, Eye, Direction, Lens, Planes, Viewport, DepthBuffer };

constexpr auto choicesOf(Kept /*tag*/) {
    using C = Choice<Kept>;
    return std::array{C{Kept::Objects, "objects", ""},   C{Kept::Shapes, "shapes", ""},
                      C{Kept::Eye, "eye", ""},           C{Kept::Direction, "direction", ""},
                      C{Kept::Lens, "lens", ""},         C{Kept::Planes, "planes", ""},
                      C{Kept::Viewport, "viewport", ""}, C{Kept::DepthBuffer, "depth-buffer", ""}};
}

namespace check {

// What is visible. A share is a fraction of the picture's area, width or height.

struct Whole {
    Parts of;
};

struct Visible {
    Parts of;
    FaceSide side = FaceSide::Either;
    double leastShare = 0.002;
};

struct Hidden {
    Parts of;
    FaceSide side = FaceSide::Either;
    double mostShare = 0.0001;
};

/// No other object is drawn over it.
struct Uncovered {
    Parts of;
};

struct Pixel {
    dvec2 at{0.0};              ///< from the lower left
    std::optional<Parts> shows; ///< absent: the background
};

/// The plane removes this share of the parts' depth.
struct Cut {
    Parts of;
    ClipPlane plane = ClipPlane::Near;
    Range share;
};

/// The depth buffer tells apart two surfaces `gap` apart, at every distance the parts have.
struct Resolves {
    Parts of;
    double gap = 0.0;
};

// Where and how large.

struct Centred {
    Parts of;
    double withinShare = 0.03;
};

struct Size {
    Parts of;
    int axis = 1; ///< 0 for the width, 1 for the height
    Range share;
};

struct DrawnPoint {
    dvec3 world;
    dvec2 pixel; ///< from the lower left
};
/// Every vertex is drawn where the solution draws it; or, if there are `points`, each of those at its pixel.
struct Matches {
    Parts of;
    double withinShare = 0.02;
    std::vector<DrawnPoint> points;
};

struct Lands {
    dvec3 point{0.0};
    std::optional<dvec3> ndc;
    double within = 0.02;
};

/// How a segment in the world is drawn.
struct Edge {
    std::array<dvec3, 2> ends{};
    std::string called;
    std::optional<double> angleDeg;
    double withinDeg = 2.0;
    /// Its drawn length over that of `beside`.
    std::optional<Range> ratio;
    std::array<dvec3, 2> beside{};
};

// The camera.

struct Undistorted {
    double within = 0.02;
};

struct LensActs {
    LensEffect as = LensEffect::Perspective;
};

struct Eye {
    std::optional<dvec3> at;
    double within = 0.25;
};

/// The line of sight and the roll are the solution's.
struct Direction {
    double withinDeg = 5.0;
};

/// PM holds these numbers, by rows, wherever one is given.
struct Cells {
    std::array<std::array<std::optional<double>, 4>, 4> rows{};
};

// The objects.

/// They fill the same part of the world as in the solution.
struct Placed {
    Parts of;
    double within = 0.15;
};

struct Drawn {
    Parts of;
    DrawMode as = DrawMode::Filled;
};

/// The one descends from the other.
struct Carried {
    std::string object;
    std::string by;
};

/// Its R acts after its T, and so takes it round its parent's origin.
struct Swings {
    std::string object;
};

/// The camera rides on it.
struct Rides {
    std::string on;
};

} // namespace check

struct Check {
    std::variant<check::Whole, check::Visible, check::Hidden, check::Uncovered, check::Pixel, check::Cut,
                 check::Resolves, check::Centred, check::Size, check::Matches, check::Lands, check::Edge,
                 check::Undistorted, check::LensActs, check::Eye, check::Direction, check::Cells,
                 check::Placed, check::Drawn, check::Carried, check::Swings, check::Rides>
        rule;
    std::string advice; ///< the teacher's words, added to the message when it fails
};

} // namespace viewlab
