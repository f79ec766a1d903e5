#pragma once

#include "lessons/check.h"
#include "scene/rasteriser.h"

namespace viewlab {

/// What one pixel shows.
struct FaceSample {
    std::int32_t object = -1; ///< −1: the background
    std::uint32_t face = 0;
    bool inside = false; ///< the back of the face
};

/// The camera's picture with a face in each pixel instead of a colour. Rows run from the bottom.
struct FacePicture {
    PixelSize size; ///< the picture's, reduced if that is large
    std::vector<FaceSample> samples;
};

/// Rasterises on the CPU with the document's clipping, culling and depth buffer. Every object counts as
/// filled and opaque, so no draw mode can hide a face from a check. `only` limits it to some objects.
FacePicture drawFaces(const Frame& frame, const Parts* only = nullptr);

} // namespace viewlab
