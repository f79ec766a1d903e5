#pragma once

#include "views/framing.h"

namespace viewlab {

/// A place on the stage slider that has a name: a space, a parent's space between object and world, or a
/// factor of PM between eye and clip.
struct StageStop {
    double stage;
    std::string name;
    std::string caption;
    dmat4 fromEye{1.0};                ///< for a factor: the product of PM's factors up to it
    std::optional<std::size_t> parent; ///< for a parent's space: that object
};

/// What has happened on the way to this space, under this lens and API.
std::string spaceCaption(Space space, const Pipeline& pipeline);

/// A camera without a VM gets no further than world space, and one without a PM no further than eye space.
double lastStage(const Pipeline& pipeline);

/// In order. Factors that change nothing are left out. The parents are those of the object in focus.
std::vector<StageStop> stageStops(const Frame& frame, std::optional<std::size_t> selected);
StageStop nearestStop(std::span<const StageStop> stops, double stage);
/// The same without any parents.
std::vector<StageStop> stageStops(const Pipeline& pipeline);

/// The origin and the signed lengths of the present space's axes, in `Staging::displayFromAxes`' space.
struct AxesPose {
    dvec3 origin{0.0};
    dvec3 lengths{0.3};
};

/// How one stage is shown. Display space is right-handed with y up, and what matters fits its unit sphere.
/// From eye space on, the camera always looks along −z there: a space whose z or y runs the other way is
/// shown by turning that axis's arrow round, so the scene is never seen in a mirror.
struct Staging {
    dmat4 displayFromWorld{1.0}; ///< projective beyond clip space
    dmat4 displayFromEye{1.0};
    dmat3 turnFromWorld{1.0}; ///< the rotation in displayFromWorld, for lighting
    dmat4 displayFromAxes{1.0};
    AxesPose axes;
    double reach = 1.0; ///< how far from the eye to draw the view volume
};

/// For stages from world space on. Nothing with w ≤ 0 at the end is inside the view volume on the way, and
/// everything inside it keeps a positive w throughout.
Staging stagingAt(const Frame& frame, const Framing& framing, double stage);

} // namespace viewlab
