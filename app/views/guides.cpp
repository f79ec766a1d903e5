#include "views/guides.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace viewlab {
namespace {

constexpr std::array kAxisNames{"x", "y", "z"};

dvec3 unitAxis(int axis) {
    return dmat3(1.0)[axis];
}

/// The largest of 1, 2 and 5 times a power of ten that does not exceed the value.
double roundStep(double value) {
    const double power = std::pow(10.0, std::floor(std::log10(value)));
    return power * (value >= 5.0 * power ? 5.0 : value >= 2.0 * power ? 2.0 : 1.0);
}

/// The world length that spans about this many pixels at a point.
double worldLengthOfPixels(const Shot& shot, const dvec3& point, double pixels) {
    const dmat4 m = shot.clipFromWorld();
    const double w = glm::dot(rowOf(m, 3), dvec4(point, 1.0));
    return 2.0 * pixels / shot.viewport.height * w / glm::length(dvec3(rowOf(m, 1)));
}

} // namespace

void paintGrid(const Painter& world, const Box& worldBounds, UpAxis upAxis) {
    const Sphere sphere = worldBounds.sphere();
    const double step = roundStep(0.6 * sphere.radius);
    const double reach = 3.4 * sphere.radius;
    const int up = upAxis == UpAxis::Y ? 1 : 2;
    dvec3 centre = sphere.centre;
    // Just under the scene, so that it does not fight with a floor of the scene's own.
    centre[up] = (worldBounds.empty() ? 0.0 : worldBounds.min[up]) - 0.002 * sphere.radius;
    dvec3 snapped = glm::round(centre / step) * step;
    snapped[up] = centre[up];

    const auto strength = [&](const dvec3& point) {
        return 1.0 - glm::smoothstep(0.3, 1.0, glm::distance(point, centre) / reach);
    };
    const Pen pen{faded(world.palette().faintInk, 0.3), 1.0};
    const int cells = static_cast<int>(std::ceil(reach / step)) + 1;
    for (const int turn : {1, 2}) {
        const dvec3 along = step * unitAxis((up + turn) % 3);
        const dvec3 across = step * unitAxis((up + 3 - turn) % 3);
        for (int row = -cells; row <= cells; ++row) {
            for (int cell = -cells; cell < cells; ++cell) {
                const dvec3 from =
                    snapped + static_cast<double>(row) * across + static_cast<double>(cell) * along;
                if (const dvec2 opacity(strength(from), strength(from + along)); opacity != dvec2(0.0)) {
                    world.fadingLine(from, from + along, pen, opacity);
                }
            }
        }
    }
}

void paintAxes(const Painter& space, const dvec3& origin, const dvec3& lengths, std::string_view suffix) {
    for (int axis = 0; axis < 3; ++axis) {
        if (lengths[axis] == 0.0) {
            continue;
        }
        const dvec3 tip = origin + lengths[axis] * unitAxis(axis);
        const Color color = space.palette().axes[axis];
        space.arrow(origin, tip, {.color = color, .width = 1.6, .behind = Behind::Faint, .rimmed = true});
        space.ranked(Rank::Guide)
            .label(fmt::format("{}{}", kAxisNames[axis], suffix), tip, origin, color, Behind::Hidden);
    }
}

void paintWorldAxes(const Painter& world, const Box& worldBounds) {
    const Sphere sphere = worldBounds.sphere();
    if (glm::length(sphere.centre) < 3.0 * sphere.radius) {
        const dvec3 outside = worldBounds.empty() ? dvec3(0.0) : glm::max(worldBounds.max, 0.0);
        paintAxes(world, dvec3(0.0), glm::max(outside + 0.55 * sphere.radius, 0.6 * sphere.radius));
    }
}

void paintCompass(Shot& shot) {
    const double length = 20.0 * shot.look.scale;
    if (std::min(shot.look.size.width, shot.look.size.height) < 8.0 * length) {
        return;
    }
    const Painter pixels = Painter::inPixels(shot);
    dvec3 centre(1.9 * length, shot.look.size.height - 1.9 * length, 0.0);
    if (std::ranges::any_of(shot.handles, [&](const Handle& handle) {
            return glm::distance(handle.pixel, dvec2(centre)) < 3.0 * length;
        })) {
        centre.x = shot.look.size.width - centre.x;
    }
    for (int axis = 0; axis < 3; ++axis) {
        const dvec3 direction = glm::normalize(shot.lightFromWorld[axis]);
        const dvec3 tip = centre + length * dvec3(direction.x, -direction.y, 0.0);
        const Color color = faded(shot.palette().axes[axis], direction.z < -0.2 ? 0.65 : 1.0);
        pixels.line(centre, tip, {color, 1.8, Behind::Shown});
        if (std::abs(direction.z) < 0.99) {
            pixels.ranked(Rank::Guide).label(kAxisNames[axis], glm::mix(centre, tip, 0.9), centre, color);
        }
    }
}

void paintPlaceholders(const Painter& world, const Frame& frame) {
    for (std::size_t i = 0; i < frame.places.size(); ++i) {
        if (const Object& object = frame.document.objects[i];
            object.isPlaceholder() && frame.places[i].shown) {
            const Painter local = world.within(frame.places[i].worldFromObject);
            local.box(object.bounds(), {world.palette().bad, 1.25, Behind::Faint, true});
            local.label(object.name + " (missing)", dvec3(0.0), dvec3(0.0), world.palette().bad);
        }
    }
}

void paintSelection(Shot& shot, const Frame& frame) {
    const auto selected = shot.look.selected;
    if (!selected || *selected >= frame.places.size() || !frame.places[*selected].shown) {
        return;
    }
    const std::vector<Object>& objects = frame.document.objects;
    const dmat4& worldFromObject = frame.places[*selected].worldFromObject;
    const Box own = objects[*selected].bounds();
    const Box bounds = own.empty() ? branchBounds(objects, *selected) : own;
    const Painter world(shot, shot.clipFromWorld());
    if (objects.size() > 1 && !bounds.empty()) {
        world.within(worldFromObject)
            .box(bounds, {faded(shot.palette().accent, 0.8), 1.0, Behind::Faint, true});
    }
    const dvec3 centre = transformPoint(worldFromObject, bounds.empty() ? dvec3(0.0) : bounds.centre());
    const auto centrePixel = world.project(centre);
    if (!shot.look.handles || !centrePixel) {
        return;
    }
    const double length = worldLengthOfPixels(shot, centre, 52.0 * shot.look.scale);
    for (int axis = 0; axis < 3; ++axis) {
        const dvec3 tip = centre + length * unitAxis(axis);
        const auto tipPixel = world.project(tip);
        // An axis that points at the viewer cannot be dragged along.
        if (tipPixel && glm::distance(dvec2(*tipPixel), dvec2(*centrePixel)) > 12.0 * shot.look.scale) {
            const dvec3 start = glm::mix(centre, tip, 0.3);
            world.arrow(
                start, tip,
                {.color = shot.palette().axes[axis], .width = 3.0, .behind = Behind::Shown, .rimmed = true});
            shot.handles.push_back({HandleKind::Move, *tipPixel, glm::mix(*centrePixel, *tipPixel, 0.3),
                                    centre, unitAxis(axis)});
        }
    }
}

void paintTracedTriangle(const Painter& world, const Frame& frame) {
    std::vector<dvec4> kept;
    for (const dvec3& corner : frame.tracedTriangle) {
        kept.emplace_back(corner, 1.0);
    }
    // Clipping in world space gives the same polygon, and needs no inverse of PM.
    for (const auto& plane : choicesOf(ClipPlane{})) {
        kept = clipPolygon(kept, clipPlaneEquation(plane.value, frame.pipeline.convention) *
                                     frame.pipeline.clipFromWorld());
    }
    const std::vector<dvec3> corners(kept.begin(), kept.end());
    const Color ink = world.palette().ink;
    if (corners != frame.tracedTriangle && frame.document.observer.stage <= stageOf(Space::Clip)) {
        world.outline(frame.tracedTriangle, {faded(ink, 0.6), 1.0, Behind::Shown, true});
    }
    world.fill(corners, faded(world.palette().accent, 0.14), Behind::Shown);
    world.outline(corners, {world.palette().accent, 1.6, Behind::Shown});
}

void paintVanishingPoints(Shot& shot, const Box& worldBounds) {
    if (worldBounds.empty()) {
        return;
    }
    const Painter world(shot, shot.clipFromWorld());
    const Painter pixels = Painter::inPixels(shot);
    const dvec2 middle = shot.look.size.vec() / 2.0;
    for (int axis = 0; axis < 3; ++axis) {
        // A direction is a point with w = 0. If PM leaves w at 0, its lines stay parallel in the picture.
        const dvec4 clip = shot.clipFromWorld() * dvec4(unitAxis(axis), 0.0);
        if (std::abs(clip.w) <= 1e-9 * glm::length(clip)) {
            continue;
        }
        const Color color = shot.palette().axes[axis];
        const dvec3 onwards = std::copysign(1e6 * worldBounds.sphere().radius, clip.w) * unitAxis(axis);
        for (const dvec3& corner : worldBounds.corners()) {
            if (corner[axis] == (clip.w > 0.0 ? worldBounds.min : worldBounds.max)[axis]) {
                world.line(corner, corner + onwards, {faded(color, 0.75), 1.0, Behind::Faint});
            }
        }
        const dvec2 point = dvec2(shot.pixelFromNdc() * clip) / clip.w;
        const dvec2 overshoot = glm::abs(point - middle) / (middle - 4.0 * shot.look.scale);
        if (const double beyond = std::max(overshoot.x, overshoot.y); beyond <= 1.0) {
            pixels.dot({point, 0.0}, color, 7.0);
            pixels.label(fmt::format("{} vanishes here", kAxisNames[axis]), {point, 0.0},
                         {point.x, point.y + 1.0, 0.0}, color);
        } else {
            const dvec3 tip(middle + (point - middle) / beyond, 0.0);
            const dvec3 tail = tip - 20.0 * shot.look.scale * dvec3(glm::normalize(point - middle), 0.0);
            pixels.arrow(tail, tip, {color, 1.6, Behind::Shown});
            pixels.label(fmt::format("{} vanishes that way", kAxisNames[axis]), tail, tip, color);
        }
    }
}

} // namespace viewlab
