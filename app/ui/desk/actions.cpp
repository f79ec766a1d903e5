#include "ui/desk/actions.h"

#include "base/limits.h"
#include "base/text.h"
#include "scene/model_parts.h"
#include "scene/object_list.h"
#include "ui/desk/slides.h"
#include "views/stages.h"

#include <fmt/format.h>

#include <algorithm>

namespace viewlab {
namespace {

bool hasRoomForObjects(Desk& desk) {
    const std::vector<Object>& objects = desk.document().objects;
    const bool hasRoom =
        countWithoutParts(objects) < limits::kSceneObjects && 2 * objects.size() <= limits::kSceneParts;
    if (!hasRoom) {
        desk.bench.report(Severity::Error,
                          fmt::format("A scene holds at most {} objects, or {} with the parts of its models.",
                                      limits::kSceneObjects, limits::kSceneParts));
    }
    return hasRoom;
}

/// Moves a new object to beside what was there, and brings them all into view.
void placeBeside(Desk& desk, std::size_t index, const Box& scene) {
    Document& document = desk.document();
    const Box own =
        transformBox(worldFromSpaceOf(document.objects, index), branchBounds(document.objects, index));
    if (!scene.empty() && !own.empty()) {
        // Along the level axis that runs most nearly across the picture.
        const dvec3 right(rowOf(desk.pipeline().eyeFromWorld, 0));
        const int other = document.camera.placement.upAxis == UpAxis::Z ? 1 : 2;
        const int axis = std::abs(right.x) >= std::abs(right[other]) ? 0 : other;
        const double travel = scene.max[axis] - own.min[axis] + 0.25 * own.size()[axis];
        document.objects[index].transform =
            shiftedInWorld(document.objects, index, travel * dmat3(1.0)[axis]);
    }
    desk.bench.selected = index;
    frameBounds(document.camera, worldBounds(document.objects), desk.cameraRoom);
    matchHalves(desk);
}

std::optional<double> neighbouringStop(const Desk& desk, double stage, int direction) {
    std::optional<double> found;
    for (const StageStop& stop : desk.stops()) {
        if (direction * (stop.stage - stage) > 1e-6 && (direction < 0 || !found)) {
            found = stop.stage;
        }
    }
    return found;
}

} // namespace

void setLensKind(Desk& desk, LensKind kind) {
    Document& document = desk.document();
    // Compare would otherwise show the same lens twice.
    if (document.comparison.linked && document.comparison.lens.kind == kind &&
        document.layout == Layout::Compare) {
        document.comparison.lens.kind = document.camera.lens.kind;
    }
    const Lens before = document.camera.lens;
    switchLens(document.camera, kind, desk.pipeline());
    // After a long zoom of a parallel lens, only a fisheye or a telescope would keep the size from here.
    const double fovyDeg = document.camera.lens.fovyDeg;
    if (kind == LensKind::Perspective && isParallel(before.kind) && !before.window &&
        (fovyDeg < std::min(before.fovyDeg, 15.0) || fovyDeg > std::max(before.fovyDeg, 100.0))) {
        document.camera = dollyZoomed(desk.pipeline(), before.fovyDeg);
    }
    matchHalves(desk);
}

void matchHalves(Desk& desk) {
    desk.document().comparison.matchedDistance.reset();
}

void toggleProjection(Desk& desk) {
    setLensKind(desk, isPerspective(desk.document().camera.lens.kind) ? LensKind::Orthographic
                                                                      : LensKind::Perspective);
}

void usePreset(Desk& desk, Preset preset) {
    applyPreset(desk.document().camera, preset, desk.frame.worldBounds, desk.cameraRoom);
    fixParallelSize(desk.document().camera.lens, desk.document().camera.placement);
    matchHalves(desk);
    desk.document().display.vanishingPoints = hasVanishingPoints(preset);
    desk.bench.news = choiceOf(preset).tip;
    desk.reframeOutsideViews();
}

void stepDollyZoom(Desk& desk, double changeDeg) {
    const Lens& lens = desk.document().camera.lens;
    const double fovyDeg = isParallel(lens.kind) ? 0.0 : lens.fovyDeg;
    desk.document().camera = dollyZoomed(desk.pipeline(), std::clamp(fovyDeg + changeDeg, 0.0, 150.0));
    matchHalves(desk);
}

void turnToStandardView(Desk& desk, StandardView view) {
    Document& document = desk.document();
    if (!desk.pointsAtObserver) {
        turnTo(document.camera.placement, view);
        return;
    }
    // Up to world space these are the world's sides, and from eye space on that space's own.
    const bool inWorld = document.observer.stage < 1.5;
    Placement turned{Spherical{}, inWorld ? document.camera.placement.upAxis : UpAxis::Y};
    turnTo(turned, view);
    const dmat3 displayFromSpace = inWorld ? displayTurn(desk.framing.headingDeg, turned.upAxis) : dmat3(1.0);
    const LookAt look = toLookAt(turned);
    const Spherical angles =
        toSpherical({LookAt{displayFromSpace * look.eye, dvec3(0.0), displayFromSpace * look.up}, UpAxis::Y});
    document.observer.orbit = {dvec3(0.0), document.observer.orbit.distance, angles.polarDeg,
                               angles.azimuthDeg};
}

void frameScene(Desk& desk) {
    frameBounds(desk.document().camera, desk.frame.worldBounds, desk.cameraRoom);
    matchHalves(desk);
    desk.reframeOutsideViews();
}

void resetCamera(Desk& desk) {
    desk.document().camera = desk.bench.startingCamera(desk.cameraRoom);
    desk.document().ride.reset();
    desk.document().observer.orbit = Observer{}.orbit;
    desk.animations.turntable = false;
    matchHalves(desk);
    desk.reframeOutsideViews();
}

void addShape(Desk& desk, Shape shape) {
    if (hasRoomForObjects(desk)) {
        const Box scene = worldBounds(desk.document().objects);
        placeBeside(desk, addObject(desk.document(), shapeObject(shape)), scene);
    }
}

void addEmptyGroup(Desk& desk) {
    if (hasRoomForObjects(desk)) {
        desk.bench.selected = addObject(desk.document(), {"Group", Group{}});
    }
}

bool selectsWholeObject(const Desk& desk) {
    const std::optional<std::size_t> selected = desk.bench.selected;
    return selected && *selected < desk.document().objects.size() &&
           !desk.document().objects[*selected].isPart();
}

void duplicateSelected(Desk& desk) {
    if (const auto selected = desk.bench.selected;
        selected && selectsWholeObject(desk) && hasRoomForObjects(desk)) {
        const Box scene = worldBounds(desk.document().objects);
        placeBeside(desk, duplicateObject(desk.document(), *selected), scene);
    }
}

void deleteSelected(Desk& desk) {
    if (const auto selected = desk.bench.selected; selected && selectsWholeObject(desk)) {
        desk.bench.selected.reset();
        removeObject(desk.document(), *selected);
    } else if (selected) {
        Object& part = desk.document().objects.at(*selected);
        part.visible = false;
        desk.bench.news =
            fmt::format("{} is hidden: a part of a model cannot be deleted.", onOneLine(part.name));
    }
}

void giveParent(Desk& desk, std::size_t child, std::optional<std::size_t> parent) {
    std::vector<Object>& objects = desk.document().objects;
    const Transform before = objects[child].transform;
    const auto refusal = setParent(objects, child, parent);
    desk.bench.news = onOneLine(refusal.value_or(fmt::format(
        "{} is now {}.{}", objects[child].name,
        parent ? "a child of " + objects[*parent].name : "in the world",
        before != objects[child].transform ? " Its transform has changed, so that it stays in place." : "")));
    desk.bench.selected = child;
    desk.tree.revealed.reset();
}

std::optional<std::size_t> objectToStandUp(const Desk& desk) {
    const std::vector<Object>& objects = desk.document().objects;
    const auto standsAlone = [](const Object& object) { return object.model && !object.parent; };
    const std::optional<std::size_t> selected = desk.bench.selected;
    const std::size_t top = selected && *selected < objects.size() ? lineageOf(objects, *selected).back() : 0;
    const std::size_t index = top < objects.size() && standsAlone(objects[top])
                                  ? top
                                  : std::ranges::find_if(objects, standsAlone) - objects.begin();
    return index < objects.size() ? std::optional(index) : std::nullopt;
}

void standModelUp(Desk& desk) {
    const std::optional<std::size_t> index = objectToStandUp(desk);
    if (!index) {
        return;
    }
    Document& document = desk.document();
    Transform& transform = document.objects[*index].transform;
    const Box own = branchBounds(document.objects, *index);
    const dvec3 centre = own.sphere().centre;
    const dvec3 before = transformPoint(transform.matrix(), centre);
    const std::string_view upward = standUp(transform, document.camera.placement.upAxis);
    if (std::ranges::count(document.objects, std::optional<std::size_t>(), &Object::parent) > 1) {
        transform.shift(before -
                        transformPoint(transform.matrix(), centre)); // it keeps its place among the others
    } else {
        document.ride.reset(); // or the camera would turn with it, and nothing would seem to happen
        frameBounds(document.camera, worldBounds(document.objects), desk.cameraRoom);
        matchHalves(desk);
        desk.reframeOutsideViews();
    }
    desk.bench.news = fmt::format("The {} of {} points up now. Press U again for another side.", upward,
                                  onOneLine(document.objects[*index].name));
}

void toggleStagePlay(Desk& desk) {
    Animations& animations = desk.animations;
    double& stage = desk.document().observer.stage;
    animations.playingStages = !animations.playingStages;
    animations.stageGoal.reset();
    animations.stagePauseSeconds = 0.0;
    if (animations.playingStages && stage >= stageOf(Space::Window)) {
        stage = stageOf(Space::Object);
        animations.stagePauseSeconds = 0.8;
    }
}

void stepStage(Desk& desk, int direction) {
    Animations& animations = desk.animations;
    const double from = animations.stageGoal.value_or(desk.document().observer.stage);
    animations.playingStages = false;
    animations.stagePauseSeconds = 0.0;
    animations.stageGoal = neighbouringStop(desk, from, direction).value_or(from);
}

void advanceAnimations(Desk& desk, double seconds) {
    constexpr double kTurnDegPerSecond = 24.0;
    constexpr double kPauseSeconds = 1.1;
    Animations& animations = desk.animations;
    if (animations.turntable) {
        Spherical spherical = toSpherical(desk.document().camera.placement);
        spherical.azimuthDeg = std::remainder(spherical.azimuthDeg + kTurnDegPerSecond * seconds, 360.0);
        desk.document().camera.placement.form = spherical;
    }
    advanceSlideChange(desk, seconds);
    double& stage = desk.document().observer.stage;
    animations.stagePauseSeconds -= seconds;
    if (animations.playingStages && !animations.stageGoal && animations.stagePauseSeconds <= 0.0) {
        animations.stageGoal = neighbouringStop(desk, stage, 1);
        animations.playingStages = animations.stageGoal.has_value();
    }
    if (animations.stageGoal) {
        const double left = *animations.stageGoal - stage;
        const double step = seconds * (animations.playingStages ? 0.6 : 1.2 + 2.0 * std::abs(left));
        stage = std::abs(left) <= step ? *animations.stageGoal : stage + std::copysign(step, left);
        if (stage == *animations.stageGoal) {
            animations.stageGoal.reset();
            animations.stagePauseSeconds = kPauseSeconds;
        }
    }
}

} // namespace viewlab
