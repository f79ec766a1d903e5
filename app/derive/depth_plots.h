#pragma once

#include "camera/depth.h"
#include "scene/frame.h"
#include "views/shot.h"

namespace viewlab::derive {

/// A camera drawing into one kind of depth buffer.
struct DepthBuffer {
    Pipeline pipeline;
    DepthFormat format;

    double stored(double distance) const { return depthCurve(pipeline).storedAt(distance); }
    double gap(double distance) const { return depthStep(pipeline, format, distance); }
    /// Not always at the back: a reversed float buffer is finest close to far.
    double worstGap(const DistanceSpan& span) const;
    std::string name() const;
};

/// Why there is nothing to plot, if that is so.
std::optional<std::string> depthPlotFault(const Frame& frame);

/// The camera's own buffer, then that of Compare's right half if it differs in depth.
std::vector<DepthBuffer> plottedBuffers(const Frame& frame);

struct DepthPlots {
    Shot shot;
    std::optional<double> pointedDistance;
};

/// The stored depth and the smallest gap against distance, or else the fault. `pointer` is in pixels.
DepthPlots drawDepthPlots(const Frame& frame, const Look& look, const dvec2& margin,
                          std::optional<dvec2> pointer = {});

} // namespace viewlab::derive
