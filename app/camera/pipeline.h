#pragma once

#include "camera/camera.h"

#include <string>

namespace viewlab {

/// A camera with every default filled in, and its matrices.
struct Pipeline {
    Camera camera; ///< its lens holds the near and far in effect
    PixelSize picture;
    Viewport viewport;
    Convention convention; ///< of the API that clips and maps to the window
    LookAt lookAt;
    LensContext lensContext;

    dmat4 eyeFromWorld{1.0};
    dmat4 clipFromEye{1.0}; ///< not finite for some faulty lenses
    dmat4 windowFromNdc{1.0};

    /// False where a real program would get NaN or infinity in a matrix, and so draw nothing.
    bool drawable = true;

    dmat4 clipFromWorld() const { return clipFromEye * eyeFromWorld; }
    /// As a parallel lens does. It is read from PM, since a custom matrix may be of either kind.
    bool leavesWAtOne() const { return rowOf(clipFromEye, 3) == dvec4(0, 0, 0, 1); }
    /// Window x and y to picture pixels measured from the upper left corner, and back: it is its own inverse.
    dvec2 fromTopLeft(const dvec2& window) const {
        return {window.x, convention.api == Api::OpenGl ? picture.height - window.y : window.y};
    }
};

/// `available` is the picture size unless the camera fixes one. `worldBounds` places automatic planes.
Pipeline makePipeline(const Camera& camera, PixelSize available, const Box& worldBounds = {});

/// Why this camera cannot make a picture of anything, as a sentence in its own numbers.
std::optional<std::string> cameraFault(const Pipeline& pipeline);

} // namespace viewlab
