#include "ui/desk/desk.h"

#include "base/error.h"
#include "base/text.h"
#include "doctor/judging/diagnose.h"
#include "scene/comparison.h"
#include "scene/riding.h"
#include "ui/kit/kit.h"

#include <utility>

namespace viewlab {

namespace {

/// The raster figure takes every triangle through the CPU, which must not hold a drag up.
bool isSlowToRasterise(const Document& document) {
    constexpr std::size_t kMostLiveTriangles = 150'000;
    std::size_t count = 0;
    for (const Object& object : document.objects) {
        count += object.visible && object.mesh ? object.mesh->triangles.size() : 0;
    }
    return count > kMostLiveTriangles;
}

std::optional<std::size_t> slideShownBy(const Document& document) {
    const auto found = std::ranges::find_if(document.bookmarks, [&](const Bookmark& bookmark) {
        return bookmark.slide && showsBookmark(document, bookmark);
    });
    return found == document.bookmarks.end() ? std::nullopt
                                             : std::optional<std::size_t>(found - document.bookmarks.begin());
}

} // namespace

bool Desk::refresh() {
    const bool isNew = std::exchange(generation_, bench.generation()) != bench.generation();
    if (isNew) {
        animations = {};
        tree = {};
        clickedWindow.reset();
        reframeOutsideViews();
        lastNotation_ = frame.notation;
        slide = slideShownBy(document());
    }
    if (slide >= document().bookmarks.size()) {
        slide.reset();
    }
    if (layout_ != document().layout) {
        setLayout(document().layout);
    }
    if (isNew && document().why.open && !showsLesson()) {
        showTab(Tab::Why);
    } else if (isNew && embedded && tab == Tab::Why) {
        tab = Tab::Matrices; // there is no strip to close it with
    }
    document().why.open = showsWhy();
    carryCameras(document());
    holdOrReleaseMatch(document());
    const bool stale = framedRoom_ != cameraRoom || frame.document != document() || framingIsStale_;
    if (stale) {
        const bool turned = frame.document.camera.placement.upAxis != document().camera.placement.upAxis;
        framingIsStale_ |= framedRoom_ != cameraRoom || turned;
        framedRoom_ = cameraRoom;
        noteWhatMatters();
        orbitMatters &= !isNew;
        frame = makeFrame(document(), cameraRoom);
        frame.notation = document().notation.value_or(lastNotation_);
        forgetDerivation();
        findings = diagnosis();
        census = takeCensus(frame);
    }
    if (std::exchange(framingIsStale_, false)) {
        framing = fitFraming(frame, fit());
    } else if (!framingHeld && !(animations.slideChange && slide && document().bookmarks[*slide].slide)) {
        framing = followFraming(framing, frame);
    }
    return stale;
}

std::vector<Finding> Desk::diagnosis() const {
    if (!following || !following->showsFrame(*this)) {
        return diagnose(frame);
    }
    std::vector<Finding> own;
    for (const watch::ProgramFinding& found : following->frame()->report.findings) {
        own.push_back({found.finding.code, printable(found.finding.message), printable(found.finding.fix),
                       found.finding.emptiesPicture});
    }
    return own;
}

void Desk::noteWhatMatters() {
    const Camera& before = frame.document.camera;
    const Camera& now = document().camera;
    if (now.placement != before.placement) {
        orbitMatters = std::holds_alternative<Spherical>(now.placement.form);
    } else if (now.lens != before.lens || document().traced != frame.document.traced) {
        orbitMatters = false;
    }
}

void Desk::forgetDerivation() {
    const std::optional<Derived> before = std::exchange(derived_, std::nullopt);
    Why& why = document().why;
    if (before && motion == Motion::Moving && why.figure == WhyFigure::Raster &&
        before->frame.document.why.figure == why.figure && isSlowToRasterise(document())) {
        derived_ = {bench.selected, derive::withSubject(frame, bench.selected), before->derivation, true};
    }
    // Clipping has a step for each plane that cuts, so steps come and go before the present one.
    if (before && why.open && why.figure == WhyFigure::Clipping && why == before->frame.document.why &&
        why.step < before->derivation.steps.size()) {
        const std::vector<derive::Step>& steps = derivation().steps;
        const auto same =
            std::ranges::find(steps, before->derivation.steps[why.step].title, &derive::Step::title);
        why.step = same == steps.end() ? why.step : same - steps.begin();
        frame.document.why = why;
        derived_.reset();
        derived();
    }
}

const Desk::Derived& Desk::derived() const {
    if (!derived_ || derived_->selected != bench.selected ||
        (derived_->awaitsRest && motion == Motion::Still)) {
        Frame followed = derive::withSubject(frame, bench.selected);
        derive::Derivation made = derive::derivationOf(followed);
        return derived_.emplace(Derived{bench.selected, std::move(followed), std::move(made)});
    }
    return *derived_;
}

Look Desk::look(PixelSize size) const {
    return {.size = size,
            .scale = kit().scale * (presenting() ? 1.15 : 1.0),
            .theme = bench.settings.theme,
            .handles = true,
            .selected = bench.selected};
}

std::optional<std::size_t> Desk::objectInFocus() const {
    return viewlab::objectInFocus(frame.document, bench.selected);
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
    tab = tab == Tab::Why ? Tab::Matrices : tab; // or its figure would hide the layout
    tabsOpen = (layout == Layout::Pipeline && !presenting()) ||
               (tabsOpen && (tab == Tab::Lesson || tab == Tab::Depth));
}

void Desk::followSlide() {
    layout_ = document().layout;
    if (document().why.open) {
        figureAlone |= !showsWhy();
        showTab(Tab::Why);
    } else if (tab == Tab::Why) {
        tab = Tab::Matrices;
        tabsOpen = false;
    }
}

void Desk::setPresenting(bool on) {
    if (on == presenting()) {
        return;
    }
    if (on) {
        tabsBeforePresenting_ = tabsOpen;
        tabsOpen &= tab == Tab::Why || tab == Tab::Lesson;
        figureAlone = true;
    } else {
        tabsOpen |= tabsBeforePresenting_ == true && tab != Tab::Why && document().layout == Layout::Pipeline;
        tabsBeforePresenting_.reset();
    }
    reframeOutsideViews();
}

void Desk::whenWorkIsSafe(const std::function<void()>& action) {
    if (beforeLeavingDocument) {
        beforeLeavingDocument();
    }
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
