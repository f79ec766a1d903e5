#pragma once

#include "base/choice.h"
#include "camera/quantity.h"

namespace viewlab {

enum class WhyFigure { LookAt, Side, Normalise, Homogeneous, DepthCurve, Clipping, Raster, Buffers };

constexpr auto choicesOf(WhyFigure /*tag*/) {
    using C = Choice<WhyFigure>;
    return std::array{
        C{WhyFigure::LookAt, "look-at", "Look-at", "Two cross products turn an eye and a target into VM."},
        C{WhyFigure::Side, "side", "Projection",
          "Where a point lands on a plane, and so PM's first two rows."},
        C{WhyFigure::Normalise, "normalise", "Normalising",
          "A scale and a shift fit one interval onto another."},
        C{WhyFigure::Homogeneous, "homogeneous", "The divide", "Why a point has a fourth number, w."},
        C{WhyFigure::DepthCurve, "depth-curve", "Depth curve", "Near and far fix PM's third row."},
        C{WhyFigure::Clipping, "clipping", "Clipping",
          "A triangle is cut plane by plane, before the divide."},
        C{WhyFigure::Raster, "raster", "Fragments",
          "A triangle becomes fragments, which compete for pixels."},
        C{WhyFigure::Buffers, "buffers", "Buffers", "One vertex, from its bytes to its pixel."}};
}

enum class Axis { X, Y, Z };

constexpr auto choicesOf(Axis /*tag*/) {
    using C = Choice<Axis>;
    return std::array{C{Axis::X, "x", "x"}, C{Axis::Y, "y", "y"}, C{Axis::Z, "z", "z"}};
}

enum class VertexLayout { Separate, Interleaved };

constexpr auto choicesOf(VertexLayout /*tag*/) {
    using C = Choice<VertexLayout>;
    return std::array{C{VertexLayout::Separate, "separate", "Separate",
                        "One buffer for each attribute, as viewlab draws it."},
                      C{VertexLayout::Interleaved, "interleaved", "Interleaved",
                        "The same numbers in one buffer, as many programs keep them."}};
}

/// Which derivation is shown, and what only its figure has. An absent value is left to the figure.
struct Why {
    bool open = false;
    WhyFigure figure = WhyFigure::LookAt;
    std::size_t step = 0;
    std::optional<Axis> axis;
    std::optional<double> planeDistance; ///< side
    double multiple = 0.6;               ///< homogeneous: what all four numbers are scaled by
    std::optional<int> gridRows;         ///< raster
    std::optional<dvec2> pixelShare;     ///< raster: across and up the viewport, from 0 to 1
    VertexLayout layout = VertexLayout::Separate;

    bool operator==(const Why&) const = default;
};

namespace quantity {

inline constexpr Quantity kWhyStep{"The step", {1.0, 99.0}, ""};
inline constexpr Quantity kPlaneDistance{"The plane's distance", kPositive, ""};
inline constexpr Quantity kMultiple{"The multiple", {0.01, 100.0}, ""};
inline constexpr Quantity kPixelShare{"A share of the viewport", {0.0, 1.0}, ""};
inline constexpr Quantity kGridRows{"Rows", {2.0, 2048.0}, "How many rows of pixels the coarse picture has."};

} // namespace quantity
} // namespace viewlab
