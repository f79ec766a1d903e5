#pragma once

#include "derive/cuts.h"
#include "derive/fragments.h"
#include "derive/sheet.h"

/// What the raster figure's working and its drawing share.
namespace viewlab::derive {

enum RasterStep : std::size_t { Centres, Weights, BlendedDepth, BlendedColor, ZBuffer, ShaderRuns };

constexpr std::array kCornerTints{Tint::First, Tint::Second, Tint::Third};

struct Raster {
    Fragments fragments;
    std::array<dvec3, 3> corners; ///< grid pixels from the lower left, and the stored depth
    dvec3 w;
    std::array<dvec3, 3> colors;
    bool hasOwnColors = false;

    dvec2 centre() const { return dvec2(fragments.pixel) + 0.5; }
    /// The signed areas between a point and the edge opposite each corner.
    dvec3 areasAt(const dvec2& point) const;
    bool hasWeights() const;
    dvec3 weightsAt(const dvec2& point) const;
    /// The weights on the triangle in space.
    dvec3 correctedAt(const dvec2& point) const;
    dvec3 colorAt(const dvec2& point) const;
    /// The chosen pixel as the API counts it.
    std::string pixelName() const;
};

void drawRaster(Sheet& sheet, const Frame& frame, const Raster& raster, std::size_t step);

} // namespace viewlab::derive
