#include "base/text.h"
#include "lessons/faults.h"

#include <fmt/format.h>

#include <algorithm>

namespace viewlab {
namespace {

/// Loose enough that a value retyped from the four digits on screen counts as unchanged.
constexpr double kUnchanged = 1e-3;

bool isUnchanged(const dvec4& before, const dvec4& now) {
    return before == now || glm::distance(before, now) <= kUnchanged * glm::length(before);
}

bool sameRows(const dmat4& before, const dmat4& now, std::initializer_list<int> rows) {
    return std::ranges::all_of(rows,
                               [&](int row) { return isUnchanged(rowOf(before, row), rowOf(now, row)); });
}

std::string parentName(const Document& document, const Object& object) {
    return object.parent ? document.objects[*object.parent].name : "the world";
}

Fault objectChange(const Document& start, const Document& answer, bool mayMove) {
    for (const Object& before : start.objects) {
        const auto now = std::ranges::find_if(answer.objects, [&](const Object& object) {
            return object.name == before.name && object.isPart() == before.isPart() &&
                   object.mesh == before.mesh;
        });
        if (now == answer.objects.end()) {
            return fmt::format("{} is gone, and this step needs it.", before.name);
        }
        if (now->visible != before.visible) {
            return fmt::format("{} must stay {}.", before.name, before.visible ? "visible" : "hidden");
        }
        if (const std::string parent = parentName(start, before);
            !mayMove && parentName(answer, *now) != parent) {
            return fmt::format("The parent of {} must stay {}.", before.name, parent);
        }
        if (!mayMove && !sameRows(before.transform.matrix(), now->transform.matrix(), {0, 1, 2})) {
            const Transform& t = before.transform;
            return fmt::format("{} must stay as it was: move {}, rotate {}, scale {}{}.", before.name,
                               formatVector(t.translate), formatVector(t.rotateDeg), formatVector(t.scale),
                               t.order != now->transform.order
                                   ? fmt::format(", in the order {}", choiceOf(t.order).label)
                                   : "");
        }
    }
    if (answer.objects.size() != start.objects.size()) {
        return fmt::format("The scene must keep its {}; it has {}.",
                           formatCount(start.objects.size(), "object", "objects"), answer.objects.size());
    }
    return std::nullopt;
}

std::string describeKeptLens(const Pipeline& p) {
    const Lens& lens = p.camera.lens;
    if (lens.kind == LensKind::Perspective) {
        return fmt::format("perspective, FOV {}°, aspect {}", formatNumber(lens.fovyDeg),
                           formatNumber(lensAspect(lens, p.lensContext)));
    }
    if (!hasPlanes(lens.kind)) {
        return choiceOf(lens.kind).key;
    }
    const LensWindow w = lensWindow(lens, p.lensContext);
    return fmt::format("{}, left, right, bottom and top {}", choiceOf(lens.kind).key,
                       formatVector(dvec4(w.left, w.right, w.bottom, w.top)));
}

dvec4 viewportNumbers(const Viewport& v) {
    return {v.x, v.y, v.width, v.height};
}

} // namespace

Fault changeOf(Kept kept, const Frame& start, const Frame& answer) {
    const Pipeline& before = start.pipeline;
    const Pipeline& now = answer.pipeline;
    const auto unless = [](bool same, std::string message) {
        return same ? Fault() : Fault(std::move(message));
    };
    switch (kept) {
    case Kept::Objects:
    case Kept::Shapes: return objectChange(start.document, answer.document, kept == Kept::Shapes);
    case Kept::Eye:
        return unless(glm::distance(before.lookAt.eye, now.lookAt.eye) <=
                          kUnchanged * before.lensContext.targetDistance,
                      fmt::format("The eye must stay at {}; it is at {}.", formatVector(before.lookAt.eye),
                                  formatVector(now.lookAt.eye)));
    case Kept::Direction:
        return unless(sameRows(dmat4(dmat3(before.eyeFromWorld)), dmat4(dmat3(now.eyeFromWorld)), {0, 1, 2}),
                      fmt::format("The camera must not turn: it must look along {} with up {}.",
                                  formatVector(-dvec3(rowOf(before.eyeFromWorld, 2))),
                                  formatVector(before.lookAt.up)));
    case Kept::Lens:
        return unless(sameRows(glClipFromEye(before), glClipFromEye(now), {0, 1, 3}),
                      fmt::format("The lens must stay as it was: {}.", describeKeptLens(before)));
    case Kept::Planes: {
        const DistanceSpan planes = keptDistances(before);
        const DistanceSpan given = keptDistances(now);
        const auto same = [](double a, double b) {
            return isUnchanged(dvec4(a), dvec4(b)) && std::isinf(a) == std::isinf(b);
        };
        return unless(same(planes.nearest, given.nearest) && same(planes.furthest, given.furthest),
                      fmt::format("Near and far must stay {} and {}.", formatNumber(planes.nearest),
                                  formatNumber(planes.furthest)));
    }
    case Kept::Viewport:
        return unless(isUnchanged(viewportNumbers(before.viewport), viewportNumbers(now.viewport)),
                      fmt::format("The viewport's x, y, W and H must stay {}.",
                                  formatVector(viewportNumbers(before.viewport))));
    case Kept::DepthBuffer: break;
    }
    const DepthFormat format = start.document.display.depthFormat;
    return unless(format == answer.document.display.depthFormat &&
                      before.convention.reversedZ == now.convention.reversedZ,
                  fmt::format("The depth buffer must stay {}, {} reversed Z.", choiceOf(format).label,
                              before.convention.reversedZ ? "with" : "without"));
}

} // namespace viewlab
