#include "scene/hierarchy.h"

#include <fmt/format.h>

namespace viewlab {
namespace {

/// Calls visit(index) for each object, after its parent.
template <class Visit>
void visitParentsFirst(std::span<const Object> objects, Visit visit) {
    std::vector<bool> met(objects.size());
    std::vector<std::size_t> waiting;
    for (std::size_t start = 0; start < objects.size(); ++start) {
        for (std::optional at = start; at && !met[*at]; at = objects[*at].parent) {
            met[*at] = true;
            waiting.push_back(*at);
        }
        for (; !waiting.empty(); waiting.pop_back()) {
            visit(waiting.back());
        }
    }
}

bool canBeSaved(const Transform& transform) {
    const double reach = glm::length(transform.translate) + glm::length(transform.extra[0]) +
                         glm::length(transform.extra[1]) + glm::length(transform.extra[2]);
    return !quantity::kTranslate.refusal(reach);
}

} // namespace

std::vector<InWorld> placeInWorld(std::span<const Object> objects) {
    std::vector<InWorld> places(objects.size());
    visitParentsFirst(objects, [&](std::size_t index) {
        const Object& object = objects[index];
        InWorld& place =
            places[index] = {object.transform.matrix(), object.visible, object.color, object.mode};
        if (object.parent) {
            const InWorld& above = places[*object.parent];
            place.worldFromObject = above.worldFromObject * place.worldFromObject;
            place.shown &= above.shown;
            place.color = place.color || !object.isPart() ? place.color : above.color;
            place.mode = place.mode || !object.isPart() ? place.mode : above.mode;
        }
    });
    return places;
}

Box worldBounds(std::span<const Object> objects, std::span<const InWorld> places) {
    Box bounds;
    for (std::size_t i = 0; i < objects.size(); ++i) {
        // Animated models hide a part by scaling it to nothing.
        if (places[i].shown && !(objects[i].isPart() && dmat3(places[i].worldFromObject) == dmat3(0.0))) {
            bounds.add(transformBox(places[i].worldFromObject, objects[i].bounds()));
        }
    }
    return bounds;
}

Box worldBounds(std::span<const Object> objects) {
    return worldBounds(objects, placeInWorld(objects));
}

std::vector<std::size_t> lineageOf(std::span<const Object> objects, std::size_t index) {
    std::vector<std::size_t> lineage;
    for (std::optional at = index; at; at = objects[*at].parent) {
        lineage.push_back(*at);
    }
    return lineage;
}

std::vector<dvec4> pointInLineage(std::span<const Object> objects, std::size_t index, dvec4 point) {
    std::vector<dvec4> points;
    for (const std::size_t each : lineageOf(objects, index)) {
        points.push_back(point);
        point = objects[each].transform.matrix() * point;
    }
    return points;
}

dmat4 worldFromSpaceOf(std::span<const Object> objects, std::optional<std::size_t> index) {
    std::vector<std::size_t> lineage = index ? lineageOf(objects, *index) : std::vector<std::size_t>();
    std::ranges::reverse(lineage); // to round as placeInWorld does
    dmat4 product(1.0);
    for (const std::size_t each : lineage) {
        product *= objects[each].transform.matrix();
    }
    return product;
}

std::vector<bool> branchOf(std::span<const Object> objects, std::size_t root) {
    std::vector<bool> members(objects.size());
    visitParentsFirst(objects, [&](std::size_t index) {
        const std::optional<std::size_t> parent = objects[index].parent;
        members[index] = index == root || (parent && members[*parent]);
    });
    return members;
}

Box branchBounds(std::span<const Object> objects, std::size_t root) {
    std::vector<std::optional<dmat4>> rootFromObject(objects.size());
    Box bounds;
    visitParentsFirst(objects, [&](std::size_t index) {
        const Object& object = objects[index];
        const std::optional<dmat4> above =
            object.parent && object.visible ? rootFromObject[*object.parent] : std::nullopt;
        if (index == root || above) {
            const dmat4 own = above ? *above * object.transform.matrix() : dmat4(1.0);
            rootFromObject[index] = own;
            bounds.add(transformBox(own, object.bounds()));
        }
    });
    return bounds;
}

std::vector<std::size_t> meshesMeantBy(std::span<const Object> objects, std::size_t index) {
    if (objects[index].mesh) {
        return {index};
    }
    const std::vector<bool> branch = branchOf(objects, index);
    const std::vector<InWorld> places = placeInWorld(objects);
    std::vector<std::size_t> meant;
    for (std::size_t i = 0; i < objects.size(); ++i) {
        if (branch[i] && objects[i].mesh && places[i].shown) {
            meant.push_back(i);
        }
    }
    return meant;
}

std::optional<std::size_t> findCircle(std::span<const Object> objects) {
    // Only in a circle is an object visited before its parent.
    std::vector<bool> visited(objects.size());
    std::optional<std::size_t> found;
    visitParentsFirst(objects, [&](std::size_t index) {
        const std::optional<std::size_t> parent = objects[index].parent;
        found = !found && parent && !visited[*parent] ? index : found;
        visited[index] = true;
    });
    return found;
}

std::optional<std::string> setParent(std::span<Object> objects, std::size_t index,
                                     std::optional<std::size_t> parent) {
    Object& object = objects[index];
    if (parent && std::ranges::count(lineageOf(objects, *parent), index) > 0) {
        return fmt::format("{} cannot be the child of itself, or of one of its own children.", object.name);
    }
    const dmat4 before = worldFromSpaceOf(objects, object.parent);
    const dmat4 after = worldFromSpaceOf(objects, parent);
    if (before != after) {
        const Transform transform =
            Transform::holding(glm::inverse(after) * before * object.transform.matrix(), 1e-12);
        if (!canBeSaved(transform)) {
            return fmt::format(
                "{} could not stay where it is, since its new parent is scaled to nothing, or too far away.",
                object.name);
        }
        object.transform = transform;
    }
    object.parent = parent;
    return std::nullopt;
}

Transform shiftedInWorld(std::span<const Object> objects, std::size_t index, const dvec3& travel) {
    Transform transform = objects[index].transform;
    transform.shift(glm::inverse(dmat3(worldFromSpaceOf(objects, objects[index].parent))) * travel);
    return transform;
}

std::string_view standUp(Transform& transform, UpAxis worldUp) {
    struct Stance {
        std::string_view upward;
        dvec3 rotateDeg;
    };
    using Stances = std::array<Stance, 6>;
    const Stances stances = worldUp == UpAxis::Y ? Stances{{{"+y", {0, 0, 0}},
                                                            {"+z", {-90, 0, 0}},
                                                            {"+x", {0, 0, 90}},
                                                            {"-y", {180, 0, 0}},
                                                            {"-z", {90, 0, 0}},
                                                            {"-x", {0, 0, -90}}}}
                                                 : Stances{{{"+z", {0, 0, 0}},
                                                            {"+y", {90, 0, 0}},
                                                            {"+x", {0, -90, 0}},
                                                            {"-z", {180, 0, 0}},
                                                            {"-y", {-90, 0, 0}},
                                                            {"-x", {0, 90, 0}}}};
    const auto ownUp = [&](const dvec3& rotateDeg) {
        return upVector(worldUp) * dmat3(Transform{.rotateDeg = rotateDeg}.matrix());
    };
    const auto present = std::ranges::max_element(stances, {}, [&](const Stance& stance) {
        return glm::dot(ownUp(stance.rotateDeg), ownUp(transform.rotateDeg));
    });
    const Stance& next = stances[(present - stances.begin() + 1) % stances.size()];
    transform.rotateDeg = next.rotateDeg;
    return next.upward;
}

} // namespace viewlab
