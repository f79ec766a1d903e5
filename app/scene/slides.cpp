#include "scene/slides.h"

#include "camera/navigation.h"
#include "camera/pipeline.h"
#include "scene/comparison.h"

#include <cmath>

namespace viewlab {

namespace {

/// By equal factors, as zooming looks even. An endless value has nothing in between.
double blendLengths(double from, double to, double t) {
    if (from == to || !std::isfinite(from) || !std::isfinite(to)) {
        return to;
    }
    return from > 0.0 && to > 0.0 ? from * std::pow(to / from, t) : glm::mix(from, to, t);
}

/// The short way round.
double blendAngles(double fromDeg, double toDeg, double t) {
    return toDeg - (1.0 - t) * std::remainder(toDeg - fromDeg, 360.0);
}

Spherical blendOrbits(const Spherical& from, const Spherical& to, double t) {
    return {glm::mix(from.target, to.target, t), blendLengths(from.distance, to.distance, t),
            glm::mix(from.polarDeg, to.polarDeg, t), blendAngles(from.azimuthDeg, to.azimuthDeg, t),
            blendAngles(from.rollDeg, to.rollDeg, t)};
}

Lens blendLenses(const Lens& from, const Lens& to, double t) {
    const auto mixed = [t](double a, double b) { return glm::mix(a, b, t); };
    Lens lens = to;
    lens.fovyDeg = mixed(from.fovyDeg, to.fovyDeg);
    lens.zNear = blendLengths(from.zNear, to.zNear, t);
    lens.zFar = blendLengths(from.zFar, to.zFar, t);
    if (!(lens.zNear < lens.zFar)) { // the two were blended in different ways
        lens.zNear = to.zNear;
        lens.zFar = to.zFar;
    }
    if (from.aspect && to.aspect) {
        lens.aspect = blendLengths(*from.aspect, *to.aspect, t);
    }
    if (from.height && to.height) {
        lens.height = blendLengths(*from.height, *to.height, t);
    }
    if (from.window && to.window) {
        lens.window = {mixed(from.window->left, to.window->left), mixed(from.window->right, to.window->right),
                       mixed(from.window->bottom, to.window->bottom),
                       mixed(from.window->top, to.window->top)};
    }
    lens.shear = {blendAngles(from.shear.angleDeg, to.shear.angleDeg, t),
                  mixed(from.shear.ratio, to.shear.ratio)};
    const Intrinsics& a = from.intrinsics;
    const Intrinsics& b = to.intrinsics;
    lens.intrinsics = {mixed(a.fx, b.fx), mixed(a.fy, b.fy), mixed(a.cx, b.cx), mixed(a.cy, b.cy)};
    return lens;
}

} // namespace

Slide slideOf(const Document& document) {
    return {{}, document.layout, document.observer, document.display.mode, document.traced, document.why};
}

void showBookmark(Document& document, const Bookmark& bookmark) {
    document.camera = bookmark.camera;
    document.ride = bookmark.ride;
    document.comparison.matchedDistance.reset();
    if (const std::optional<Slide>& slide = bookmark.slide) {
        document.layout = slide->layout;
        document.observer = slide->observer;
        document.display.mode = slide->mode;
        document.traced = slide->traced;
        document.why = slide->why;
        if (slide->layout == Layout::Compare) {
            makeHalvesDiffer(document);
        }
    }
}

bool showsBookmark(const Document& document, const Bookmark& bookmark) {
    Slide shown = slideOf(document);
    shown.caption = bookmark.slide ? bookmark.slide->caption : "";
    return document.camera == bookmark.camera && bookmark.slide.value_or(shown) == shown;
}

Glide::Glide(const Document& from, const Bookmark& to, PixelSize picture)
    : to_(to), start_(from.camera), end_(to.camera), observer_(from.observer) {
    const Box bounds = worldBounds(from.objects);
    if (start_.automaticPlanes != end_.automaticPlanes) {
        holdPlanes(start_, makePipeline(start_, picture, bounds));
        holdPlanes(end_, makePipeline(end_, picture, bounds));
    }
    switchLens(start_, end_.lens.kind, makePipeline(start_, picture, bounds));
    if (start_.placement.upAxis != end_.placement.upAxis) {
        start_.placement = {toLookAt(start_.placement), end_.placement.upAxis};
    }
    // An observer that was out of sight has nowhere to come from, and one that goes out of sight nowhere to
    // go.
    if (to.slide && !(slideOf(from).showsObserver() && to.slide->showsObserver())) {
        observer_ = to.slide->observer;
    }
}

double Glide::seconds() const {
    const Observer& goal = to_.slide ? to_.slide->observer : observer_;
    if (start_ == end_ && observer_ == goal) {
        return 0.0;
    }
    return 0.9 + 0.7 * std::min(std::abs(goal.stage - observer_.stage), 2.0);
}

double Glide::eased(double share) {
    return glm::smoothstep(0.0, 1.0, share);
}

void Glide::show(Document& document, double share) const {
    showBookmark(document, to_);
    if (share >= 1.0) {
        return;
    }
    const double t = eased(share);
    if (start_ != end_) {
        document.camera = end_;
        document.camera.placement.form =
            blendOrbits(toSpherical(start_.placement), toSpherical(end_.placement), t);
        document.camera.lens = blendLenses(start_.lens, end_.lens, t);
    }
    if (to_.slide && observer_ != to_.slide->observer) {
        const Observer& goal = to_.slide->observer;
        document.observer = {blendOrbits(observer_.orbit, goal.orbit, t),
                             glm::mix(observer_.stage, goal.stage, t)};
    }
}

} // namespace viewlab
