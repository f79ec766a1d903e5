#pragma once

#include "base/choice.h"
#include "base/geometry.h"

namespace viewlab {

enum class LensKind { Perspective, Orthographic, Frustum, Oblique, Intrinsics, Identity, Custom };

constexpr auto choicesOf(LensKind /*tag*/) {
    using C = Choice<LensKind>;
    return std::array{
        C{LensKind::Perspective, "perspective", "Perspective",
          "Projectors meet at the eye: distant things look smaller."},
        C{LensKind::Orthographic, "orthographic", "Orthographic",
          "Projectors are parallel: size does not depend on distance."},
        C{LensKind::Frustum, "frustum", "Off-axis frustum",
          "Perspective through any window on the near plane, as glFrustum makes it."},
        C{LensKind::Oblique, "oblique", "Oblique",
          "Parallel projectors at a slant: the front keeps its shape and depth runs off diagonally."},
        C{LensKind::Intrinsics, "intrinsics", "OpenCV intrinsics",
          "A pinhole camera given by its focal lengths and principal point in pixels."},
        C{LensKind::Identity, "identity", "Identity",
          "No projection: eye coordinates are clipped as they are, so nothing beyond 1 along any axis "
          "shows."},
        C{LensKind::Custom, "custom", "Custom matrix", "Any 4×4 matrix, edited cell by cell."}};
}

/// The l, r, b, t of glFrustum and glOrtho, in eye space.
struct LensWindow {
    double left = -1.0;
    double right = 1.0;
    double bottom = -1.0;
    double top = 1.0;

    double width() const { return right - left; }
    double height() const { return top - bottom; }
    LensWindow scaled(double k) const { return {k * left, k * right, k * bottom, k * top}; }
    bool operator==(const LensWindow&) const = default;
};

struct ObliqueShear {
    double angleDeg = 45.0; ///< the direction in which depth runs off in the picture
    double ratio = 0.5;     ///< the drawn length of one unit of depth

    bool operator==(const ObliqueShear&) const = default;
};

/// OpenCV's camera matrix, in pixels of the viewport.
struct Intrinsics {
    double fx = 800.0;
    double fy = 800.0;
    double cx = 639.5;
    double cy = 359.5;

    bool operator==(const Intrinsics&) const = default;
};

/// Holds the settings of every kind, so that switching kind and back loses nothing. Values that make no
/// picture are kept as they are; lensFault names them.
struct Lens {
    LensKind kind = LensKind::Perspective;
    double fovyDeg = 45.0;
    double zNear = 2.0;
    double zFar = 11.0;           ///< may be infinite
    std::optional<double> aspect; ///< absent: the viewport's
    /// For Frustum, Orthographic and Oblique. Absent: centred, with the aspect and the height below.
    std::optional<LensWindow> window;
    /// Top − bottom of a parallel lens. Absent: what the FOV takes in at the target, and so tied to D.
    std::optional<double> height;
    ObliqueShear shear;
    Intrinsics intrinsics;
    dmat4 custom{1.0};

    bool operator==(const Lens&) const = default;
};

/// What a lens takes from the rest of the camera.
struct LensContext {
    double targetDistance = 1.0;
    dvec2 viewportSize{1.0};
};

enum class LensFault { NearNotPositive, NearNotBeforeFar, NoDepthExtent, NoWindowExtent, InfiniteParallel };

/// Orthographic or oblique.
bool isParallel(LensKind kind);
/// Perspective, frustum or intrinsics.
bool isPerspective(LensKind kind);
/// Sets the planes that are given. One that is not gives way if they would cross.
void setPlanes(Lens& lens, std::optional<double> zNear, std::optional<double> zFar);

/// Whether near and far mean anything to this kind.
inline bool hasPlanes(LensKind kind) {
    return isParallel(kind) || isPerspective(kind);
}

double lensAspect(const Lens& lens, const LensContext& context);
/// The window in effect: on the near plane for perspective kinds.
LensWindow lensWindow(const Lens& lens, const LensContext& context);
std::optional<LensFault> lensFault(const Lens& lens, const LensContext& context);

/// The lens with its faulty planes replaced, for measuring its sides, which do not depend on them.
Lens withUsablePlanes(Lens lens, const LensContext& context);

// Projection matrices in OpenGL's convention. A faulty lens gives what the formula gives.
dmat4 orthoMatrix(const LensWindow& window, double zNear, double zFar);
dmat4 frustumMatrix(const LensWindow& window, double zNear, double zFar);
dmat4 perspectiveMatrix(double fovyDeg, double aspect, double zNear, double zFar);
dmat4 obliqueShearMatrix(const ObliqueShear& shear, double targetDistance);
dmat4 lensMatrix(const Lens& lens, const LensContext& context);

} // namespace viewlab
