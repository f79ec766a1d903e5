#include "ui/tabs/depth_tab.h"

#include "base/text.h"
#include "camera/captions.h"
#include "scene/comparison.h"
#include "ui/kit/widgets.h"
#include "ui/tabs/plot.h"
#include "views/camera_shot.h"
#include "views/depth_picture.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace viewlab {
namespace {

/// A camera drawing into one kind of depth buffer.
struct DepthBuffer {
    Pipeline pipeline;
    DepthFormat format;

    double stored(double distance) const { return depthCurve(pipeline).storedAt(distance); }
    double gap(double distance) const { return depthStep(pipeline, format, distance); }
    /// Not always at the back: a reversed float buffer is finest close to far.
    double worstGap(const DistanceSpan& span) const {
        double worst = 0.0;
        for (int i = 0; i <= 64; ++i) {
            worst = std::max(worst, gap(glm::mix(span.nearest, span.furthest, i / 64.0)));
        }
        return worst;
    }
    std::string name() const {
        return fmt::format("{}{}", choiceOf(format).label, pipeline.convention.reversedZ ? ", reversed" : "");
    }
};

struct RivalBuffer {
    Option option;
    std::optional<DepthFormat> format;
    std::optional<bool> reversedZ;
};

constexpr std::array kRivalBuffers{
    RivalBuffer{{"No comparison", "Only this buffer."}},
    RivalBuffer{{"16-bit"}, DepthFormat::Fixed16, false},
    RivalBuffer{{"24-bit"}, DepthFormat::Fixed24, false},
    RivalBuffer{{"24-bit, reversed", "No finer than 24-bit: its values are evenly spaced either way."},
                DepthFormat::Fixed24,
                true},
    RivalBuffer{{"32-bit float"}, DepthFormat::Float32, false},
    RivalBuffer{
        {"32-bit float, reversed", "Under a perspective lens, far finer in the distance than any other."},
        DepthFormat::Float32,
        true}};

template <class Enum>
void drawDepthChoice(const char* id, Enum& value) {
    if (ImGui::GetWindowWidth() > px(930)) {
        choiceSegments(id, value);
    } else {
        choiceDropDown(id, value, px(112));
    }
}

void drawComparisonChoice(Desk& desk, float width) {
    Document& document = desk.document();
    Comparison& comparison = document.comparison;
    const bool comparing =
        document.layout == Layout::Compare && (comparison.depthFormat || comparison.reversedZ);
    const DepthFormat format = comparison.depthFormat.value_or(document.display.depthFormat);
    const bool reversedZ = comparison.reversedZ.value_or(document.camera.convention.reversedZ);
    std::vector<Option> options;
    std::optional<std::size_t> chosen;
    for (const RivalBuffer& rival : kRivalBuffers) {
        if (comparing ? rival.format == format && rival.reversedZ == reversedZ : !rival.format) {
            chosen = options.size();
        }
        options.push_back(rival.option);
    }
    const std::string preview =
        comparing ? fmt::format("Beside {}{}", choiceOf(format).label, reversedZ ? ", reversed" : "")
                  : "Compare with…";
    const auto picked = dropDown("Compare buffers", preview.c_str(), options, chosen, width);
    tip("Draws the same view into a second kind of depth buffer, side by side.");
    if (picked && *picked > 0) {
        comparison = {.lens = document.camera.lens,
                      .depthFormat = kRivalBuffers[*picked].format,
                      .reversedZ = kRivalBuffers[*picked].reversedZ};
        desk.setLayout(Layout::Compare);
    } else if (picked && comparing) {
        comparison = {};
        desk.setLayout(Layout::Pipeline);
    }
}

/// The camera's own buffer, then that of Compare's right half if it differs in depth.
std::vector<DepthBuffer> shownBuffers(const Desk& desk) {
    const Document& document = desk.frame.document;
    std::vector<DepthBuffer> buffers{{desk.pipeline(), document.display.depthFormat}};
    if (document.layout == Layout::Compare) {
        const Frame other = makeFrame(comparedDocument(document, desk.cameraRoom), desk.pipeline().picture);
        if (other.pipeline.drawable && !depthCurve(other.pipeline).flat()) {
            buffers.push_back({other.pipeline, other.document.display.depthFormat});
        }
    }
    return buffers;
}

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

/// Returns the distance under the pointer.
std::optional<double> drawDepthPlots(const Frame& frame, const std::vector<DepthBuffer>& buffers,
                                     const Range& range, const dvec2& room) {
    const dvec2 size(std::floor((room.x - px(20)) / 2.0), room.y);
    const PlotAxis gapDistances{range, range.least > 0.0 && range.most > 500.0 * range.least};
    Plot stored("Stored depth", "distance", size, {range}, {{0.0, 1.0}});
    tip("The depth kept for a surface at each distance. Where the curve is flat, different distances get the "
        "same value.");
    ImGui::SameLine(0.0F, px(20));
    Plot gaps("Smallest gap resolved", "distance", size, gapDistances, gapAxis(buffers, gapDistances));
    tip("Two surfaces closer together than this may get the same depth, and flicker through each other. "
        "Lower is better.");

    const std::optional<double> hovered = stored.hovered() ? stored.hovered() : gaps.hovered();
    const DistanceSpan scene = sceneDistances(frame);
    const std::vector<double> distances = sampledDistances(range);
    for (const auto& [plot, valueAt] :
         {std::pair(&stored, &DepthBuffer::stored), std::pair(&gaps, &DepthBuffer::gap)}) {
        if (!scene.empty()) {
            plot->band({scene.nearest, scene.furthest}, "scene", colors().volume);
        }
        for (std::size_t i = buffers.size(); i-- > 0;) {
            const DistanceSpan kept = keptDistances(buffers[i].pipeline);
            std::vector<dvec2> points;
            for (const double distance : distances) {
                if (i == 0 || (distance >= kept.nearest && distance <= kept.furthest)) {
                    points.emplace_back(distance, (buffers[i].*valueAt)(distance));
                }
            }
            const Color color = i == 0 ? colors().ink : colors().faintInk;
            plot->curve(points, color, i > 0);
            if (buffers.size() > 1) {
                const bool sameBuffer = buffers[0].name() == buffers[1].name();
                plot->key(sameBuffer ? (i == 0 ? "left" : "right") : buffers[i].name(), color, i > 0);
            }
        }
        if (frame.trace) {
            const double distance = -frame.trace->eye.z;
            plot->mark({distance, (buffers[0].*valueAt)(distance)}, "traced point", colors().accent);
        }
        if (hovered) {
            plot->mark({*hovered, (buffers[0].*valueAt)(*hovered)}, formatNumber(*hovered), colors().ink);
        }
    }
    return hovered;
}

std::string depthReadout(const Frame& frame, const std::vector<DepthBuffer>& buffers,
                         std::optional<double> hovered) {
    const DistanceSpan kept = keptDistances(frame.pipeline);
    const DistanceSpan scene = sceneDistances(frame).within(kept);
    const double traced = frame.trace ? -frame.trace->eye.z : -kInfinity;
    const bool tracedIsKept = frame.trace && traced >= kept.nearest && traced <= kept.furthest;
    if (!hovered && !tracedIsKept && scene.empty()) {
        return "Nothing in view lies between near and far.";
    }
    const double distance = hovered.value_or(tracedIsKept ? traced : scene.furthest);
    std::string text = fmt::format("At {}distance {}, the stored depth is {} and the smallest gap is {}",
                                   hovered        ? ""
                                   : tracedIsKept ? "the traced point, "
                                                  : "the back of the scene, ",
                                   formatNumber(distance), formatNumber(buffers[0].stored(distance), 8),
                                   formatNumber(buffers[0].gap(distance), 3));
    if (buffers.size() > 1) {
        text += fmt::format(", against {} on the right", formatNumber(buffers[1].gap(distance), 3));
    }
    return text + ".";
}

std::string fitGain(const DepthBuffer& before, const DepthBuffer& after, const DistanceSpan& scene) {
    const Lens& old = before.pipeline.camera.lens;
    const Lens& fitted = after.pipeline.camera.lens;
    const DistanceSpan shown = scene.within(keptDistances(after.pipeline));
    const std::string text =
        fmt::format("Near {} → {}, far {} → {}. The worst gap in the scene is now {}",
                    formatNumber(old.zNear), formatNumber(fitted.zNear), formatNumber(old.zFar),
                    formatNumber(fitted.zFar), formatNumber(after.worstGap(shown), 3));
    const DistanceSpan kept = keptDistances(before.pipeline);
    if (cameraFault(before.pipeline) || kept.nearest - shown.nearest > 1e-9 * std::abs(shown.nearest) ||
        kept.furthest < shown.furthest) {
        return text + ", and less is cut away.";
    }
    const double gain = before.worstGap(shown) / after.worstGap(shown);
    return text + (gain >= 1.05 ? fmt::format(": {} times finer.", formatNumber(gain, 2))
                                : ", which is no finer than before.");
}

} // namespace

void DepthTab::drawFitButton(Desk& desk) {
    if (!button("Fit near and far",
                "Moves the planes close around what is in view, so that no depth values are wasted.")) {
        return;
    }
    Document& document = desk.document();
    const DepthBuffer before{desk.pipeline(), document.display.depthFormat};
    const DistanceSpan scene = sceneDistances(desk.frame);
    if (fitPlanes(document.camera, before.pipeline, scene)) {
        gain_ =
            fitGain(before, {makePipeline(document.camera, before.pipeline.picture), before.format}, scene);
    } else {
        gain_ = hasPlanes(document.camera.lens.kind) ? "Nothing is in view to fit the planes around."
                                                     : "This lens has no near and far to fit.";
    }
    gainShownFor_.emplace(document.camera, before.format);
}

void DepthTab::draw(Desk& desk) {
    Document& document = desk.document();
    drawDepthChoice("Depth buffer", document.display.depthFormat);
    ImGui::SameLine();
    checkbox("Reversed Z", document.camera.convention.reversedZ, reversedZTip(document.camera.lens.kind));
    ImGui::SameLine(0.0F, px(16));
    drawDepthChoice("Depth picture", document.display.depthPicture);
    ImGui::SameLine(0.0F, px(16));
    drawFitButton(desk);
    ImGui::SameLine();
    drawComparisonChoice(desk, std::clamp(restOfLine(), px(110), px(210)));
    desk.wantsAnotherFrame |= desk.refresh();
    if (gainShownFor_ != std::pair(document.camera, document.display.depthFormat)) {
        gainShownFor_.reset();
    }

    const Frame& frame = desk.frame;
    const Range range = plottedDistances(keptDistances(frame.pipeline), sceneDistances(frame));
    const auto fault = cameraFault(frame.pipeline);
    if (fault || depthCurve(frame.pipeline).flat() || !(range.least < range.most) ||
        !std::isfinite(range.most - range.least)) {
        paragraph(
            fault.value_or(
                depthCurve(frame.pipeline).flat()
                    ? "Every distance gets the same depth, so the depth test cannot tell what is in front."
                    : "No stretch of the line of sight passes the near and far tests."),
            colors().bad);
        if (gainShownFor_) {
            paragraph(gain_, colors().accent);
        }
        return;
    }
    const std::vector<DepthBuffer> buffers = shownBuffers(desk);
    std::optional<std::string> caveat;
    for (const DepthBuffer& buffer : buffers) {
        caveat = caveat ? caveat : desk.renderer.depthCaveat(depthSetupOf(buffer.pipeline, buffer.format));
    }
    const dvec2 room = fromIm(ImGui::GetContentRegionAvail()) -
                       dvec2(0.0, (caveat ? 2.0 : 1.0) * ImGui::GetTextLineHeightWithSpacing());
    const auto hovered = drawDepthPlots(frame, buffers, range, glm::max(room, dvec2(px(400), px(84))));
    if (gainShownFor_ && !hovered) {
        clippedText(gain_, restOfLine(), colors().accent);
    } else {
        clippedText(depthReadout(frame, buffers, hovered), restOfLine());
    }
    if (caveat) {
        clippedText(*caveat, restOfLine(), colors().bad);
    }
}

} // namespace viewlab
