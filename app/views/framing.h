#pragma once

#include "scene/frame.h"

#include <span>

namespace viewlab {

/// What the observer is fitted around, beside the eye and the objects.
enum class Fit {
    Volume, ///< the view volume, as far as it is drawn
    Objects ///< only the near plane, so that the objects can be seen from the back of a room
};

/// The part of the world that the outside views keep in sight.
struct Framing {
    Sphere sphere;           ///< the observer shows it as its unit sphere
    Sphere plan;             ///< around the scene and the eye, for the front, top and side views
    double headingDeg = 0.0; ///< the azimuth that is turned towards the observer's +z
    Fit fit = Fit::Volume;

    bool operator==(const Framing&) const = default;
};

/// The observer's lens shows this angle upwards, and kObserverAspect times as much across.
constexpr double kObserverFovyDeg = 29.0;
constexpr double kObserverAspect = 1.4;

/// The sphere to show as the unit sphere so that these points, given with y up, just fill the observer's
/// picture from its starting place. A long thin volume may stick out of the sphere itself.
Sphere observerFit(std::span<const dvec3> points);

/// The rotation from the world to the observer's axes.
dmat3 displayTurn(double headingDeg, UpAxis upAxis);

/// How far from the eye the view volume is drawn. A far plane a long way past the scene would shrink
/// everything else to a dot.
double drawnReach(const Frame& frame);

/// In eye space.
std::vector<dvec3> pointsToKeepInSight(const Frame& frame, Fit fit);

Framing fitFraming(const Frame& frame, Fit fit = Fit::Volume);

/// One framing for all these frames, turned as for the first.
Framing fitFraming(std::span<const Frame> frames, Fit fit);

/// `focus` is in units of the plan's radius, from its centre.
inline Sphere planPart(const Framing& framing, const Sphere& focus) {
    return {framing.plan.centre + framing.plan.radius * focus.centre, framing.plan.radius * focus.radius};
}

Framing blendFramings(const Framing& from, const Framing& to, double share);

/// Keeps the framing still while everything stays in sight and is not too small, so that people see the
/// camera move and not the world. Beyond that it gives way gradually.
Framing followFraming(Framing framing, const Frame& frame);

} // namespace viewlab
