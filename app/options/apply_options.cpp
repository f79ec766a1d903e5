#include "options/apply_options.h"

#include "base/error.h"
#include "camera/navigation.h"
#include "io/scene_file/notation_file.h"
#include "scene/frame.h"
#include "scene/slides.h"

#include <fmt/format.h>

#include <algorithm>

namespace viewlab {
namespace {

void startFromNamedCamera(Document& document, const ViewOptions& o) {
    if (o.bookmark) {
        const auto found = std::ranges::find(document.bookmarks, *o.bookmark, &Bookmark::name);
        if (found == document.bookmarks.end()) {
            throw UsageError(
                fmt::format("--bookmark {}: the scene has no bookmark of that name", *o.bookmark));
        }
        showBookmark(document, *found);
    }
    Placement& placement = document.camera.placement;
    placement.upAxis = o.upAxis.value_or(placement.upAxis);
    if (o.preset) {
        applyPreset(document.camera, *o.preset, worldBounds(document.objects), o.pictureSize());
        document.display.vanishingPoints = hasVanishingPoints(*o.preset);
    }
}

void applyPlacement(Placement& placement, const ViewOptions& o) {
    if (o.eye || o.up || (o.target && !o.orbit && std::holds_alternative<LookAt>(placement.form))) {
        const LookAt before = toLookAt(placement);
        LookAt lookAt{o.eye.value_or(before.eye), o.target.value_or(before.target),
                      o.up.value_or(o.eye ? upVector(placement.upAxis) : before.up)};
        // An up that nobody asked for must not be the reason for an error.
        if (!o.up && placementFault({lookAt}) == PlacementFault::UpParallel) {
            lookAt.up = placement.upAxis == UpAxis::Z ? dvec3(0, 1, 0) : dvec3(0, 0, -1);
        }
        placement.form = lookAt;
    } else if (o.orbit || o.target) {
        Spherical spherical = o.orbit.value_or(toSpherical(placement));
        spherical.target = o.target.value_or(toSpherical(placement).target);
        placement.form = spherical;
    }
    if (o.rollDeg && !placementFault(placement)) {
        Spherical spherical = toSpherical(placement);
        spherical.rollDeg = *o.rollDeg;
        placement.form = spherical;
    }
}

std::optional<LensKind> askedLensKind(const ViewOptions& o) {
    const std::optional<LensKind> implied = o.matrix       ? LensKind::Custom
                                            : o.intrinsics ? LensKind::Intrinsics
                                            : o.frustum    ? LensKind::Frustum
                                            : o.oblique    ? LensKind::Oblique
                                            : o.ortho      ? LensKind::Orthographic
                                                           : o.projection;
    if (!o.projection || o.projection == implied ||
        (o.projection == LensKind::Perspective && isPerspective(*implied))) {
        return implied;
    }
    if (o.projection == LensKind::Oblique && implied == LensKind::Orthographic) {
        return o.projection;
    }
    throw UsageError(fmt::format("--projection {} contradicts the {} lens that another flag gives",
                                 choiceOf(*o.projection).key, choiceOf(*implied).key));
}

/// A flag can only be ignored under a lens that is just a matrix, but never silently.
void warnOfIdleFlags(LensKind kind, const ViewOptions& o, std::vector<std::string>& warnings) {
    for (const auto& [name, given] : {std::pair("--fov", o.fovyDeg), std::pair("--aspect", o.aspect),
                                      std::pair("--near", o.zNear), std::pair("--far", o.zFar)}) {
        if (given && !hasPlanes(kind)) {
            warnings.push_back(
                fmt::format("viewlab: {} has no effect on the {} lens; add --projection to choose another",
                            name, choiceOf(kind).key));
        }
    }
}

void applyLens(OpenedFiles& opened, const ViewOptions& o, const Box& bounds) {
    Camera& camera = opened.document.camera;
    const auto pipeline = [&] { return makePipeline(camera, o.pictureSize(), bounds); };
    Lens& lens = camera.lens;
    if (const auto kind = askedLensKind(o)) {
        switchLens(camera, *kind, pipeline());
    }
    warnOfIdleFlags(lens.kind, o, opened.warnings);
    if (o.aspect && !o.fovyDeg && lens.window && isParallel(lens.kind)) {
        LensWindow& window = *lens.window;
        const double middle = (window.left + window.right) / 2.0;
        const double half =
            std::copysign(*o.aspect * (window.top - window.bottom) / 2.0, window.right - window.left);
        window.left = middle - half;
        window.right = middle + half;
    } else if (o.fovyDeg || o.aspect) {
        if (isPerspective(lens.kind)) {
            switchLens(camera, LensKind::Perspective, pipeline());
        }
        lens.window.reset();
        lens.height = o.fovyDeg ? std::nullopt : lens.height;
        lens.fovyDeg = o.fovyDeg.value_or(lens.fovyDeg);
        lens.aspect = o.aspect ? o.aspect : lens.aspect;
    }
    if (!opened.cameraIsGiven && !o.bookmark) {
        widenPlanes(camera, bounds);
    }
    if (o.zNear || o.zFar || o.frustum) {
        holdPlanes(camera, pipeline());
        setPlanes(lens, o.zNear, o.zFar);
    }
    if (o.ortho || o.frustum) {
        lens.window = o.ortho ? o.ortho : o.frustum;
    }
    lens.shear = o.oblique.value_or(lens.shear);
    lens.intrinsics = o.intrinsics.value_or(lens.intrinsics);
    lens.custom = o.matrix.value_or(lens.custom);
}

void applyWindowMapping(Camera& camera, const ViewOptions& o) {
    if (camera.picture ? o.size.has_value() : o.viewport.has_value()) {
        camera.picture = o.pictureSize();
    }
    camera.viewport = o.viewport ? o.viewport : camera.viewport;
    camera.depthRange = o.depthRange.value_or(camera.depthRange);
    camera.convention.api = o.api.value_or(camera.convention.api);
    camera.convention.reversedZ |= o.reversedZ;
    camera.runsOn = o.runsOn ? o.runsOn : camera.runsOn;
}

void applyDisplay(Display& display, const ViewOptions& o) {
    display.mode = o.mode.value_or(display.mode);
    display.colorSource = o.colors.value_or(display.colorSource);
    display.shading = o.shading.value_or(display.shading);
    display.checker = o.checker.value_or(display.checker);
    display.depthFormat = o.depthFormat.value_or(display.depthFormat);
    display.lineWidth = o.lineWidth.value_or(display.lineWidth);
    display.cullBackFaces |= o.cull;
    display.depthTest &= !o.noDepthTest;
}

Notation notationNamed(const std::string& name) {
    if (const Notation* builtIn = findBuiltInNotation(name)) {
        return *builtIn;
    }
    std::error_code ignored;
    if (!name.ends_with(".json") && !std::filesystem::exists(pathFromUtf8(name), ignored)) {
        std::string ids;
        for (const BuiltInNotation& builtIn : builtInNotations()) {
            ids += builtIn.id + ", ";
        }
        throw UsageError(fmt::format("--notation {}: it must be {}or a notation file", name, ids));
    }
    return readNotationFile(pathFromUtf8(name));
}

} // namespace

void applyViewOptions(OpenedFiles& opened, const ViewOptions& options) {
    Document& document = opened.document;
    const Box bounds = worldBounds(document.objects);
    const auto fault = [&] {
        return cameraFault(makePipeline(document.camera, options.pictureSize(), bounds));
    };
    startFromNamedCamera(document, options);
    const bool faultyBefore = fault().has_value();
    applyWindowMapping(document.camera, options);
    applyPlacement(document.camera.placement, options);
    applyLens(opened, options, bounds);
    applyDisplay(document.display, options);
    document.layout = options.layout.value_or(document.layout);
    if (options.why) {
        document.why = {.open = true, .figure = *options.why};
    }
    if (options.notation) {
        document.notation = notationNamed(*options.notation);
    }
    if (const auto cause = fault(); cause && !faultyBefore) {
        throw UsageError(*cause);
    }
}

} // namespace viewlab
