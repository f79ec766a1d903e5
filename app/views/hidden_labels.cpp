#include "views/hidden_labels.h"

#include "scene/ray_cast.h"
#include "scene/shapes.h"

namespace viewlab {
namespace {

/// Shots are made in every frame. Past this many triangles under one label, boxes stand in for the meshes.
constexpr std::size_t kTrianglesPerLabel = 20'000;

bool isDrawnAt(const Shot& shot, const dvec3& world) {
    const auto inside = [&](const dmat4& clipFromWorld) {
        const dvec4 clip = clipFromWorld * dvec4(world, 1.0);
        return glm::all(glm::lessThanEqual(glm::abs(dvec3(clip)), dvec3(1.00001 * clip.w)));
    };
    return inside(shot.clipFromWorld()) && (!shot.ghosting || inside(shot.ghosting->studiedFromWorld));
}

bool isBehindAFace(const Shot& shot, const dvec2& pixel, double depth) {
    const auto ray = shot.rayThrough(pixel);
    if (!ray) {
        return false;
    }
    const auto hides = [&](const RayHit& hit) {
        const dvec3 point = ray->at(hit.t);
        const double stored = transformPoint(shot.pixelFromNdc() * shot.clipFromWorld(), point).z;
        const bool inFront =
            !shot.display.depthTest || (shot.depth.reversed ? stored > depth : stored < depth);
        return inFront && isDrawnAt(shot, point) && (hit.frontFacing || !shot.display.cullBackFaces);
    };
    std::size_t budget = kTrianglesPerLabel;
    for (const Surface& surface : shot.surfaces) {
        const Mesh* mesh = surface.mesh.get();
        const dmat4 objectFromWorld = glm::inverse(surface.worldFromObject);
        Ray local{transformPoint(objectFromWorld, ray->origin), dmat3(objectFromWorld) * ray->direction};
        if (!hasFaces(surface.mode) || surface.opacity < 1.0F || !isFinite(objectFromWorld) ||
            !lineMeetsBox(local, mesh->bounds)) {
            continue;
        }
        if (mesh->triangles.size() > budget) {
            const dvec3 half = glm::max(mesh->bounds.size() / 2.0, 1e-6 * mesh->bounds.sphere().radius);
            local = {(local.origin - mesh->bounds.centre()) / half, local.direction / half};
            mesh = shapeMesh(Shape::Cube).get();
        } else {
            budget -= mesh->triangles.size();
        }
        if (castRay(*mesh, triangleBoxes(*mesh), local, hides)) {
            return true;
        }
    }
    return false;
}

} // namespace

void dropHiddenLabels(Shot& shot) {
    std::erase_if(shot.diagram.labels, [&](const Label& label) {
        return label.depth && isBehindAFace(shot, label.anchor, *label.depth);
    });
}

} // namespace viewlab
