#pragma once

#include "base/choice.h"
#include "base/geometry.h"

#include <variant>

namespace viewlab {

/// The axis the camera orbits around. World coordinates do not depend on it.
enum class UpAxis { Y, Z };

constexpr auto choicesOf(UpAxis /*tag*/) {
    using C = Choice<UpAxis>;
    return std::array{C{UpAxis::Y, "y", "y", "Orbit around the y axis, as glTF and most OBJ files expect."},
                      C{UpAxis::Z, "z", "z", "Orbit around the z axis, as in maths texts and CAD."}};
}

struct Spherical {
    dvec3 target{0.0};
    double distance = 6.0;
    double polarDeg = 60.0; ///< φ, from the up axis
    double azimuthDeg = 30.0;
    double rollDeg = 0.0; ///< the camera's anticlockwise turn about its line of sight, seen from behind

    bool operator==(const Spherical&) const = default;
};

struct LookAt {
    dvec3 eye{0.0};
    dvec3 target{0.0, 0.0, -1.0};
    dvec3 up{0.0, 1.0, 0.0};

    bool operator==(const LookAt&) const = default;
};

/// A view matrix taken as it is; it may scale or mirror.
struct ViewMatrix {
    dmat4 eyeFromWorld{1.0};
    double targetDistance = 1.0; ///< how far ahead the point to orbit lies

    bool operator==(const ViewMatrix&) const = default;
};

/// Where the camera is. It keeps the form it was last given in, and the other forms are derived.
struct Placement {
    std::variant<Spherical, LookAt, ViewMatrix> form;
    UpAxis upAxis = UpAxis::Z;

    bool operator==(const Placement&) const = default;
};

enum class PlacementFault { EyeAtTarget, UpParallel };

dvec3 upVector(UpAxis axis);
/// The unit vector from the target towards an eye at these angles.
dvec3 orbitDirection(UpAxis axis, double polarDeg, double azimuthDeg);

std::optional<PlacementFault> placementFault(const Placement& placement);

// These three stay finite for a faulty look-at, by choosing the direction or up that it leaves open.
Spherical toSpherical(const Placement& placement);
LookAt toLookAt(const Placement& placement);
dmat4 eyeFromWorld(const Placement& placement);

/// VM as a program would get it: NaN in the rows that a faulty look-at leaves undefined.
dmat4 literalEyeFromWorld(const Placement& placement);

} // namespace viewlab
