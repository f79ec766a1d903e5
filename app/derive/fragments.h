#pragma once

#include "scene/rasteriser.h"

/// The scene rasterised on a coarse grid that covers the viewport. Pixels count from the lower left.
namespace viewlab::derive {

/// One that reaches the chosen pixel.
struct Fragment {
    std::size_t object = 0;
    std::size_t triangle = 0;
    double depth = 0.0;  ///< as the buffer rounds it
    double stored = 0.0; ///< what the buffer held before it
    bool passes = false;
};

struct Fragments {
    Pipeline pipeline;             ///< with the grid as its picture
    std::vector<PixelSpan> traced; ///< what the traced triangle covers
    glm::ivec2 pixel{0};           ///< the chosen one
    std::vector<Fragment> atPixel; ///< in drawing order
    std::size_t total = 0;

    /// The part of the grid that is small enough to draw, and how many fragments each of its pixels gets.
    glm::ivec2 shownCorner{0};
    glm::ivec2 shownSize{0};
    std::vector<int> counts;

    int countAt(const glm::ivec2& shownPixel) const {
        return counts[shownPixel.y * shownSize.x + shownPixel.x];
    }
    std::size_t tracedCount() const;
    bool tracedCovers(const glm::ivec2& gridPixel) const;
};

/// For a frame that has a traced triangle.
Fragments fragmentsOf(const Frame& frame);

} // namespace viewlab::derive
