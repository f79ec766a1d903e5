#pragma once

#include "camera/pipeline.h"

#include <span>

namespace viewlab {

struct ClipTest {
    ClipPlane plane;
    bool passed;
    std::string rule;    ///< "x ≥ -w"
    std::string numbers; ///< "1 ≥ -2"
};

/// One point in every space.
struct Trace {
    dvec4 object;
    dvec4 world;
    dvec4 eye;
    dvec4 clip;
    std::vector<ClipPlane> clippedBy;
    std::optional<dvec3> ndc; ///< absent, like `window`, where w ≤ 0
    std::optional<dvec3> window;
};

Trace tracePoint(const Pipeline& pipeline, const dvec3& objectPoint,
                 const dmat4& worldFromObject = dmat4(1.0));

/// The pixel that holds a window position of a point that is kept. The viewport's far edges count to its last
/// pixels.
dvec2 pixelAt(const Pipeline& pipeline, const dvec3& window);

/// A window x or y that stays in its pixel when printed with these decimals: for two, 139.998 gives 139.99.
double withinItsPixel(double coordinate, int decimals);
/// The same for x and y of a window position that is to be shown with this many significant digits.
dvec3 withinItsPixel(const dvec3& window, int digits);

/// The six tests written out for reading.
std::vector<ClipTest> clipTests(const Trace& trace, const Convention& convention);

/// A window position and stored depth taken back through the pipeline.
struct Unprojection {
    dvec3 window;
    dvec3 ndc;
    dvec4 eyeHomogeneous; ///< PM⁻¹ · (ndc, 1), before its own divide
    dvec3 eye;
    dvec3 world;
};

/// Absent where a matrix has no inverse or the point is at infinity.
std::optional<Unprojection> unproject(const Pipeline& pipeline, const dvec3& window);

/// The line of all points that land on this NDC x and y, directed away from the viewer. It exists for the
/// flat projections too, which have no inverse.
std::optional<Ray> projectorThrough(const dmat4& clipFromSpace, const dvec2& ndc,
                                    const Convention& convention = {});

/// What the six planes leave of a convex polygon in clip space.
std::vector<dvec4> clipToVolume(std::span<const dvec4> polygon, const Convention& convention);

/// The area in pixels of a clipped polygon: positive when it winds anticlockwise in the picture.
double signedPixelArea(const Pipeline& pipeline, std::span<const dvec4> clipped);

} // namespace viewlab
