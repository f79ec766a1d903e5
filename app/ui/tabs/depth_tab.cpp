#include "ui/tabs/depth_tab.h"

#include "base/text.h"
#include "camera/captions.h"
#include "derive/depth_plots.h"
#include "scene/comparison.h"
#include "ui/desk/picture_item.h"
#include "ui/kit/widgets.h"
#include "views/camera_shot.h"
#include "views/depth_picture.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace viewlab {
namespace {

using derive::DepthBuffer;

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

std::optional<double> DepthTab::drawPlots(Desk& desk, const dvec2& room) {
    ImGui::InvisibleButton("plots", toIm(glm::floor(room)));
    landmark("Depth plots");
    const Rect rect = lastItemRect();
    const dvec2 pointer = fromIm(ImGui::GetMousePos());
    tip(pointer.x < rect.centre().x ? "The depth kept for a surface at each distance. Where the curve is "
                                      "flat, different distances get the same value."
                                    : "Two surfaces closer together than this may get the same depth, and "
                                      "flicker through each other. Lower is better.");
    const Look look{rect.pixels(), kit().scale, kit().theme, colors().panel};
    const auto [shot, pointed] =
        derive::drawDepthPlots(desk.frame, look, dvec2(0.0),
                               ImGui::IsItemHovered() ? std::optional(pointer - rect.min) : std::nullopt);
    if (const Target* target = desk.show(plots_, shot)) {
        paintPicture(*target, {rect.min, rect.min + look.size.vec()});
    }
    return pointed;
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
    if (const auto fault = derive::depthPlotFault(frame)) {
        paragraph(*fault, colors().bad);
        if (gainShownFor_) {
            paragraph(gain_, colors().accent);
        }
        return;
    }
    const std::vector<DepthBuffer> buffers = derive::plottedBuffers(frame);
    std::optional<std::string> caveat;
    for (const DepthBuffer& buffer : buffers) {
        caveat = caveat ? caveat : desk.renderer.depthCaveat(depthSetupOf(buffer.pipeline, buffer.format));
    }
    const dvec2 room = fromIm(ImGui::GetContentRegionAvail()) -
                       dvec2(0.0, (caveat ? 2.0 : 1.0) * ImGui::GetTextLineHeightWithSpacing());
    const auto hovered = drawPlots(desk, glm::max(room, dvec2(px(400), px(84))));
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
