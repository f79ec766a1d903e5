#pragma once

#include "io/figures/occlusion.h"
#include "views/shot.h"

namespace viewlab {

/// A piece of a face with one colour, clipped and projected.
struct FlatFace {
    Facet facet;
    Color color;
    bool hatched = false; ///< the inside of a solid
    bool painted = true;  ///< false where it only hides what lies behind
    bool facesAway = false;
};

/// A piece of an edge or line, or a point if its ends are equal.
struct FlatLine {
    dvec3 from;
    dvec3 to;
    Color color;
    double width = 1.0;
    bool dashedBehind = false;
};

/// A shot's surfaces in the coordinates of occlusion.h, each list in the order the renderer draws it.
struct FlatScene {
    std::vector<FlatFace> opaque;
    std::vector<FlatFace> translucent;
    std::vector<FlatLine> lines;
    std::vector<FlatFace> ghostFaces;
    std::vector<FlatLine> ghostLines;
};

/// Throws InputError for more than limits::kSvgTriangles triangles, lines and points.
FlatScene flatten(const Shot& shot);

/// A point of the shot's diagram in those coordinates.
inline dvec3 withFarness(const Shot& shot, const dvec3& pixel) {
    return {pixel.x, pixel.y, shot.depth.reversed ? -pixel.z : pixel.z};
}

/// One point, the two ends of a segment, or the corners of a convex polygon.
using Polytope = std::vector<dvec4>;

/// The part where dot(plane, point) ≥ 0; empty if nothing of its kind is left.
Polytope clipPolytope(Polytope polytope, const dvec4& plane);

/// What the shot's six planes leave of a polytope in clip space, in those coordinates.
std::vector<dvec3> projectPolytope(const Shot& shot, Polytope clip);

} // namespace viewlab
