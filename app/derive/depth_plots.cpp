#include "derive/depth_plots.h"

#include "base/text.h"
#include "derive/plot.h"
#include "scene/comparison.h"
#include "views/depth_picture.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace viewlab::derive {

namespace {

/// Near to far. An endless volume is followed to well past the scene.
Range plottedDistances(const DistanceSpan& kept, const DistanceSpan& scene) {
    const double endless =
        std::max(100.0 * std::abs(kept.nearest), scene.empty() ? 0.0 : 4.0 * scene.furthest);
    return {kept.nearest, std::isinf(kept.furthest) ? endless : kept.furthest};
}

/// Close enough together for a linear and for a logarithmic axis.
std::vector<double> sampledDistances(const Range& range) {
    constexpr int kSamples = 200;
    std::vector<double> distances;
    for (const bool logarithmic : {false, range.least > 0.0}) {
        for (int i = 0; i <= kSamples; ++i) {
            distances.push_back(PlotAxis{range, logarithmic}.valueAt(static_cast<double>(i) / kSamples));
        }
    }
    std::ranges::sort(distances);
    return distances;
}

/// Whole decades around the gaps. A float's gap falls to nothing where the stored depth reaches 0, so the
/// very ends do not count.
PlotAxis gapAxis(const std::vector<DepthBuffer>& buffers, const PlotAxis& distances) {
    Range gaps{kInfinity, 0.0};
    for (const DepthBuffer& buffer : buffers) {
        for (int i = 0; i <= 16; ++i) {
            const double gap = buffer.gap(distances.valueAt(glm::mix(0.01, 0.99, i / 16.0)));
            gaps = std::isnormal(gap) ? Range{std::min(gaps.least, gap), std::max(gaps.most, gap)} : gaps;
        }
    }
    return {{std::pow(10.0, std::floor(std::log10(gaps.least))),
             std::pow(10.0, std::ceil(std::log10(gaps.most) + 0.05))},
            true};
}

void plotCurves(Plot& plot, const Sheet& sheet, const std::vector<DepthBuffer>& buffers, const Range& range,
                double (DepthBuffer::*valueAt)(double) const) {
    for (std::size_t i = buffers.size(); i-- > 0;) {
        const DistanceSpan kept = keptDistances(buffers[i].pipeline);
        std::vector<dvec2> points;
        for (const double distance : sampledDistances(range)) {
            if (i == 0 || (distance >= kept.nearest && distance <= kept.furthest)) {
                points.emplace_back(distance, (buffers[i].*valueAt)(distance));
            }
        }
        const Color color = i == 0 ? sheet.palette().ink : sheet.faint();
        plot.curve(points, color, i > 0);
        if (buffers.size() > 1) {
            const bool sameBuffer = buffers[0].name() == buffers[1].name();
            plot.key(sameBuffer ? (i == 0 ? "left" : "right") : buffers[i].name(), color, i > 0);
        }
    }
}

} // namespace

double DepthBuffer::worstGap(const DistanceSpan& span) const {
    double worst = 0.0;
    for (int i = 0; i <= 64; ++i) {
        worst = std::max(worst, gap(glm::mix(span.nearest, span.furthest, i / 64.0)));
    }
    return worst;
}

std::string DepthBuffer::name() const {
    return fmt::format("{}{}", choiceOf(format).label, pipeline.convention.reversedZ ? ", reversed" : "");
}

std::optional<std::string> depthPlotFault(const Frame& frame) {
    if (auto fault = cameraFault(frame.pipeline)) {
        return fault;
    }
    if (depthCurve(frame.pipeline).flat()) {
        return "Every distance gets the same depth, so the depth test cannot tell what is in front.";
    }
    const Range range = plottedDistances(keptDistances(frame.pipeline), sceneDistances(frame));
    if (!(range.least < range.most) || !std::isfinite(range.most - range.least)) {
        return "No stretch of the line of sight passes the near and far tests.";
    }
    return std::nullopt;
}

std::vector<DepthBuffer> plottedBuffers(const Frame& frame) {
    const Document& document = frame.document;
    std::vector<DepthBuffer> buffers{{frame.pipeline, document.display.depthFormat}};
    if (document.layout == Layout::Compare) {
        const Frame other = comparedFrame(frame);
        if (other.pipeline.drawable && !depthCurve(other.pipeline).flat()) {
            buffers.push_back({other.pipeline, other.document.display.depthFormat});
        }
    }
    return buffers;
}

DepthPlots drawDepthPlots(const Frame& frame, const Look& look, const dvec2& margin,
                          std::optional<dvec2> pointer) {
    Steadiness unused;
    Sheet sheet(look, dvec2(400.0, 84.0), unused);
    if (const auto fault = depthPlotFault(frame)) {
        sheet.notice(*fault);
        return {std::move(sheet).finish().first};
    }
    const std::vector<DepthBuffer> buffers = plottedBuffers(frame);
    const DistanceSpan scene = sceneDistances(frame);
    const Range range = plottedDistances(keptDistances(frame.pipeline), scene);
    const PlotAxis gapDistances{range, range.least > 0.0 && range.most > 500.0 * range.least};

    const Area room = sheet.whole().inset(margin);
    const int axis = room.size().x >= room.size().y ? 0 : 1;
    Area first = room;
    Area second = room;
    first.max[axis] = room.centre()[axis] - 10.0;
    second.min[axis] = room.centre()[axis] + 10.0;
    Plot stored(sheet, first, "Stored depth", "distance", {range}, {{0.0, 1.0}});
    Plot gaps(sheet, second, "Smallest gap resolved", "distance", gapDistances,
              gapAxis(buffers, gapDistances));

    std::optional<double> pointed;
    if (pointer) {
        const dvec2 onSheet = *pointer * sheet.whole().size() / look.size.vec();
        pointed = stored.xAt(onSheet) ? stored.xAt(onSheet) : gaps.xAt(onSheet);
    }
    for (const auto& [plot, valueAt] :
         {std::pair(&stored, &DepthBuffer::stored), std::pair(&gaps, &DepthBuffer::gap)}) {
        if (!scene.empty() && look.guides) {
            plot->band({scene.nearest, scene.furthest}, "scene", sheet.palette().volume);
        }
        plotCurves(*plot, sheet, buffers, range, valueAt);
        if (pointed) {
            plot->mark({*pointed, (buffers[0].*valueAt)(*pointed)}, formatNumber(*pointed),
                       sheet.palette().ink);
        }
        if (frame.trace) {
            const double distance = -frame.trace->eye.z;
            plot->mark({distance, (buffers[0].*valueAt)(distance)}, "traced point", sheet.palette().accent);
        }
    }
    return {std::move(sheet).finish().first, pointed};
}

} // namespace viewlab::derive
