#pragma once

#include "scene/frame.h"

#include <functional>

namespace viewlab {

/// The pixel centres of one row that a triangle covers.
struct PixelSpan {
    std::size_t object = 0;
    std::size_t triangle = 0;
    bool back = false; ///< the back of the face shows
    int row = 0;       ///< from the bottom
    int first = 0;
    int end = 0;
    double firstDepth = 0.0; ///< before the buffer rounds it
    double depthPerPixel = 0.0;

    double depthAt(int column) const { return firstDepth + (column - first) * depthPerPixel; }
};

/// Where a clip-space point is drawn: picture pixels from the lower left, and the stored depth.
dvec3 picturePosition(const Pipeline& pipeline, const dvec4& clip);

/// A GPU moves corners onto a grid finer than the pixels, which decides centres that lie almost on an edge.
enum class CornerPlacing { Exact, Snapped };

/// Rasterises one object on the CPU, in drawing order, with the document's clipping and culling. Every face
/// counts as filled. The picture is stretched over `size`.
void rasterise(const Frame& frame, std::size_t object, PixelSize size, CornerPlacing placing,
               const std::function<void(const PixelSpan&)>& take);

/// The nearest depth that the buffer can hold.
double roundedDepth(DepthFormat format, double depth);

} // namespace viewlab
