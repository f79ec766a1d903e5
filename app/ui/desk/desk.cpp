#include "ui/desk/desk.h"

#include "base/error.h"
#include "doctor/diagnose.h"
#include "scene/comparison.h"
#include "ui/kit/kit.h"

#include <utility>

namespace viewlab {

bool Desk::refresh() {
    if (std::exchange(generation_, bench.generation()) != bench.generation()) {
        animations = {};
        clickedWindow.reset();
        reframeOutsideViews();
    }
    if (layout_ != document().layout) {
        setLayout(document().layout);
    }
    holdOrReleaseMatch(document());
    const bool stale = framedRoom_ != cameraRoom || frame.document != document() || framingIsStale_;
    if (stale) {
        const bool turned = frame.document.camera.placement.upAxis != document().camera.placement.upAxis;
        framingIsStale_ |= framedRoom_ != cameraRoom || turned;
        framedRoom_ = cameraRoom;
        frame = makeFrame(document(), cameraRoom);
        findings = diagnose(frame);
        census = takeCensus(frame);
    }
    if (std::exchange(framingIsStale_, false)) {
        framing = fitFraming(frame);
    } else if (!framingHeld) {
        framing = followFraming(framing, frame);
    }
    return stale;
}

Look Desk::look(PixelSize size) const {
    return {.size = size,
            .scale = kit().scale * (presenting ? 1.15 : 1.0),
            .theme = bench.settings.theme,
            .handles = true,
            .selected = bench.selected};
}

std::optional<std::size_t> Desk::objectInFocus() const {
    const Document& shown = frame.document;
    const std::size_t index = bench.selected.value_or(shown.traced ? shown.traced->object.value_or(0) : 0);
    return index < shown.objects.size() ? std::optional(index) : std::nullopt;
}

void Desk::showTab(Tab shown) {
    layout_ = document().layout; // a layout set just before must not fold the tab away again
    tab = shown;
    tabsOpen = true;
}

void Desk::setLayout(Layout layout) {
    if (layout == Layout::Compare && document().layout != layout) {
        makeHalvesDiffer(document());
    }
    layout_ = document().layout = layout;
    tabsOpen = layout == Layout::Pipeline || (tabsOpen && (tab == Tab::Lesson || tab == Tab::Depth));
}

void Desk::whenWorkIsSafe(const std::function<void()>& action) {
    whenShownWorkIsSafe([this, action] {
        if (bench.aside() != nullptr && bench.aside()->isUnsaved()) {
            bench.bringBack();
            awaitingSafeWork = action;
        } else {
            action();
        }
    });
}

void Desk::whenShownWorkIsSafe(std::function<void()> action) {
    if (bench.hasUnsavedWork()) {
        awaitingSafeWork = std::move(action);
    } else {
        action();
    }
}

const Target* Desk::show(LivePicture& picture, const Shot& shot, const LivePicture* inset) {
    try {
        picturesChanged |= picture.update(renderer, aids, shot, motion, inset);
    } catch (const InputError& error) {
        bench.report(Severity::Error, error.what());
        return nullptr;
    }
    if (const auto caveat = renderer.depthCaveat(shot.depth)) {
        depthCaveat = caveat;
    }
    for (const Surface& surface : shot.surfaces) {
        aids.prepareBoxes(surface.mesh);
    }
    leastDetail = std::max(leastDetail, picture.detail());
    wantsAnotherFrame |= !picture.complete() && motion == Motion::Still;
    return picture.shown();
}

} // namespace viewlab
