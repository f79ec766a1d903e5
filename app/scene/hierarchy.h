#pragma once

#include "scene/object.h"

// Objects name their parents by index, in any order, and never in a circle.

namespace viewlab {

/// An object as its ancestors leave it.
struct InWorld {
    dmat4 worldFromObject{1.0};
    bool shown = true; ///< it and all its ancestors are visible
    /// A model's part that has none of its own takes its parent's.
    std::optional<glm::vec3> color;
    std::optional<DrawMode> mode;
};

/// One for each object.
std::vector<InWorld> placeInWorld(std::span<const Object> objects);

/// Of the objects that are shown.
Box worldBounds(std::span<const Object> objects, std::span<const InWorld> places);
Box worldBounds(std::span<const Object> objects);

/// The object, its parent, and so on up to one that has none.
std::vector<std::size_t> lineageOf(std::span<const Object> objects, std::size_t index);
/// A point of the object, in the coordinates of each of those.
std::vector<dvec4> pointInLineage(std::span<const Object> objects, std::size_t index, dvec4 point);
/// The identity for no object, which is the world.
dmat4 worldFromSpaceOf(std::span<const Object> objects, std::optional<std::size_t> index);

/// For each object, whether it is `root` or descends from it.
std::vector<bool> branchOf(std::span<const Object> objects, std::size_t root);
/// Of what is visible of the branch, in its root's coordinates.
Box branchBounds(std::span<const Object> objects, std::size_t root);
/// The object itself if it has a mesh, and else those of its branch that have one and are shown.
std::vector<std::size_t> meshesMeantBy(std::span<const Object> objects, std::size_t index);

/// An object that is its own ancestor, for those who must not let that stand.
std::optional<std::size_t> findCircle(std::span<const Object> objects);

/// Leaves the object where it is in the world, by writing its transform anew as T·R·S. Returns why that
/// cannot be done, or nothing if it was.
std::optional<std::string> setParent(std::span<Object> objects, std::size_t index,
                                     std::optional<std::size_t> parent);

/// Its transform once it has moved this far through the world.
Transform shiftedInWorld(std::span<const Object> objects, std::size_t index, const dvec3& travel);

/// Turns an object so that the next of its six half-axes points up, and returns that one's name. From an
/// unturned start, it is the up of the other common convention: z for y, and y for z.
std::string_view standUp(Transform& transform, UpAxis worldUp);

} // namespace viewlab
