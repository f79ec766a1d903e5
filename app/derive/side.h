#pragma once

#include "derive/sheet.h"
#include "scene/frame.h"

/// What the side figure's working and its drawing share.
namespace viewlab::derive {

enum SideStep : std::size_t { Project, HalfHeight, ToNdc };

/// Eye space with one axis left out. Its points are (distance from the eye, height).
struct SideView {
    int axis = 1;
    bool perspective = true;
    Term height;   ///< of the point
    Term distance; ///< of the point: −z
    Term plane;    ///< d
    Term slant;    ///< v: how far an oblique projector rises for each unit towards the eye
    Term image;    ///< the point's height on the plane
    Term half;     ///< s
    Term middle;   ///< m: of the window on the plane

    bool offCentre() const { return middle.symbolic() != "0"; }
    /// The height at this distance of the projector that meets the plane at `onPlane`.
    double projector(double onPlane, double at) const {
        return perspective ? onPlane * at / plane.value() : onPlane - slant.value() * (at - plane.value());
    }
    double edge(double side, double at) const { return projector(middle.value() + side * half.value(), at); }
};

void drawSide(Sheet& sheet, const Frame& frame, const SideView& view, std::size_t step);

} // namespace viewlab::derive
