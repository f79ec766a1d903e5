#include "scene/comparison.h"

namespace viewlab {

Document comparedDocument(Document document, PixelSize available) {
    const Comparison& comparison = document.comparison;
    Camera& camera = document.camera;
    if (comparison.linked) {
        const LensKind own = camera.lens.kind;
        fixParallelSize(camera.lens, camera.placement);
        Camera matched = camera;
        if (comparison.matchedDistance && hasPlanes(comparison.lens.kind)) {
            matched.placement.form = Spherical{.distance = *comparison.matchedDistance};
        }
        switchLens(camera, comparison.lens.kind, makePipeline(matched, available));
        if (comparison.lens.kind != own) {
            camera.lens.shear = comparison.lens.shear;
        }
    } else {
        camera.lens = comparison.lens;
        camera.automaticPlanes = false;
    }
    camera.convention.reversedZ = comparison.reversedZ.value_or(camera.convention.reversedZ);
    document.display.depthFormat = comparison.depthFormat.value_or(document.display.depthFormat);
    return document;
}

Frame comparedFrame(const Frame& frame) {
    return makeFrame(comparedDocument(frame.document, frame.pipeline.picture), frame.pipeline.picture);
}

void makeHalvesDiffer(Document& document) {
    Comparison& comparison = document.comparison;
    const LensKind own = document.camera.lens.kind;
    if (comparison.linked && comparison.lens.kind == own && !comparison.depthFormat &&
        !comparison.reversedZ) {
        comparison.lens.kind = isPerspective(own) ? LensKind::Orthographic : LensKind::Perspective;
    }
}

void holdOrReleaseMatch(Document& document) {
    std::optional<double>& matched = document.comparison.matchedDistance;
    if (document.layout != Layout::Compare) {
        matched.reset();
    } else if (!matched) {
        matched = toSpherical(document.camera.placement).distance;
    }
}

void zoomBothHalves(Document& document, double magnification, ZoomBy method) {
    Comparison& comparison = document.comparison;
    const double before = toSpherical(document.camera.placement).distance;
    zoom(document.camera, magnification, method);
    const double walk = toSpherical(document.camera.placement).distance / before;
    if (comparison.matchedDistance) {
        *comparison.matchedDistance *= walk;
    }
    // A lens of its own needs nothing more if it is a perspective one and the camera has walked.
    const LensKind kind = comparison.lens.kind;
    if (document.layout == Layout::Compare && !comparison.linked && hasPlanes(kind) &&
        (isParallel(kind) || walk == 1.0)) {
        Camera right{document.camera.placement, comparison.lens};
        zoom(right, magnification, ZoomBy::Fov);
        comparison.lens = right.lens;
    }
}

} // namespace viewlab
