#include "views/picking.h"

namespace viewlab {
namespace {

constexpr double kReachPixels = 9.0;

bool withinDepth(const dvec4& clip) {
    return clip.w > 0.0 && std::abs(clip.z) <= clip.w;
}

/// Keeps the vertex that lands nearest to a pixel.
class VertexSearch {
public:
    VertexSearch(const Shot& shot, const dvec2& pixel, double reach)
        : shot_(shot), pixel_(pixel), distance_(reach) {}

    void enter(const Surface& surface) {
        surface_ = &surface;
        clipFromObject_ = shot_.clipFromWorld() * surface.worldFromObject;
        pixelFromObject_ = shot_.pixelFromNdc() * clipFromObject_;
    }

    void consider(VertexIndex vertex) {
        const dvec4 point(surface_->mesh->objectPosition(vertex), 1.0);
        const dvec4 landed = pixelFromObject_ * point;
        const double distance = landed.w > 0.0 ? glm::distance(dvec2(landed) / landed.w, pixel_) : 1e30;
        // A face's corner is worth tracing even when it is clipped; a lone vertex must be in sight.
        if (distance < distance_ && surface_->mesh->isDefined(vertex) &&
            (onFace || withinDepth(clipFromObject_ * point))) {
            distance_ = distance;
            found = TracedPoint{point, surface_->object, surface_->mesh->sourceVertex(vertex)};
        }
    }

    bool onFace = false;
    std::optional<TracedPoint> found;

private:
    const Shot& shot_;
    dvec2 pixel_;
    double distance_;
    const Surface* surface_ = nullptr;
    dmat4 clipFromObject_{1.0};
    dmat4 pixelFromObject_{1.0};
};

struct SurfaceHit {
    const Surface* surface;
    RayHit hit;
};

std::optional<SurfaceHit> nearestFace(const Shot& shot, const Ray& ray, MeshAids& aids) {
    std::optional<SurfaceHit> nearest;
    const dmat4 clipFromWorld = shot.clipFromWorld();
    const auto counts = [&](const RayHit& hit) {
        return withinDepth(clipFromWorld * dvec4(ray.at(hit.t), 1.0)) &&
               (hit.frontFacing || !shot.display.cullBackFaces);
    };
    for (const Surface& surface : shot.surfaces) {
        const dmat4 objectFromWorld = glm::inverse(surface.worldFromObject);
        if (surface.opacity <= 0.0F || !isFinite(objectFromWorld)) {
            continue;
        }
        const Ray local{transformPoint(objectFromWorld, ray.origin), dmat3(objectFromWorld) * ray.direction};
        const auto hit = castRay(*surface.mesh, aids.boxes(surface.mesh), local, counts);
        if (hit && (!nearest || hit->t < nearest->hit.t)) {
            nearest = {&surface, *hit};
        }
    }
    return nearest;
}

/// Vertices that are drawn without a face under the pointer: on an outline, in a wireframe or in a cloud.
std::optional<TracedPoint> nearestLoneVertex(const Shot& shot, const dvec2& pixel, bool faceWasHit) {
    VertexSearch search(shot, pixel, kReachPixels * shot.look.scale);
    for (const Surface& surface : shot.surfaces) {
        const Mesh& mesh = *surface.mesh;
        search.enter(surface);
        const bool seeThrough = surface.mode == DrawMode::Wireframe || surface.mode == DrawMode::Points;
        if ((seeThrough || !faceWasHit) && mesh.triangles.size() <= kHeavyPrimitives) {
            for (VertexIndex vertex = 0; vertex < mesh.sourceVertexCount(); ++vertex) {
                search.consider(vertex);
            }
        } else if (!faceWasHit) {
            for (const VertexIndex vertex : mesh.points) {
                search.consider(vertex);
            }
            for (const glm::uvec2& line : mesh.lines) {
                search.consider(line.x);
                search.consider(line.y);
            }
        }
    }
    return search.found;
}

} // namespace

std::optional<Pick> pickAt(const Shot& shot, const dvec2& pixel, MeshAids& aids) {
    const auto ray = shot.rayThrough(pixel);
    const auto face = ray ? nearestFace(shot, *ray, aids) : std::nullopt;
    const auto worldPoint = face ? std::optional(ray->at(face->hit.t)) : std::nullopt;
    std::optional<TracedPoint> vertex = nearestLoneVertex(shot, pixel, face.has_value());
    if (!vertex && face) {
        const Mesh& mesh = *face->surface->mesh;
        VertexSearch search(shot, pixel, kInfinity);
        search.onFace = true;
        search.enter(*face->surface);
        for (const VertexIndex corner : mesh.face(mesh.faceOfTriangle(face->hit.triangle))) {
            search.consider(corner);
        }
        vertex = search.found;
    }
    if (!vertex) {
        return std::nullopt;
    }
    for (const Surface& surface : shot.surfaces) {
        if (surface.object == vertex->object && vertex->vertex) {
            const bool wasHit = face && face->surface == &surface;
            vertex->triangle =
                triangleAtVertex(*surface.mesh, *vertex->vertex, wasHit ? face->hit.triangle : 0);
        }
    }
    return Pick{*vertex, worldPoint};
}

std::optional<Handle> handleAt(const Shot& shot, const dvec2& pixel) {
    std::optional<Handle> nearest;
    double least = kReachPixels * shot.look.scale;
    for (const Handle& handle : shot.handles) {
        const dvec2 shaft = handle.pixel - handle.shaftPixel;
        const double along =
            glm::dot(pixel - handle.shaftPixel, shaft) / std::max(glm::dot(shaft, shaft), 1.0);
        const double distance = glm::distance(pixel, handle.shaftPixel + glm::clamp(along, 0.0, 1.0) * shaft);
        if (distance < least) {
            least = distance;
            nearest = handle;
        }
    }
    return nearest;
}

std::optional<dvec3> handleTravel(const Shot& shot, const Handle& handle, const dvec2& from,
                                  const dvec2& to) {
    const auto start = shot.rayThrough(from);
    const auto end = shot.rayThrough(to);
    if (!start || !end) {
        return std::nullopt;
    }
    // The handle moves in the plane that faces the viewer as squarely as its axis allows.
    const dvec3 normal = start->direction - glm::dot(start->direction, handle.axis) * handle.axis;
    const auto meet = [&](const Ray& ray) {
        return ray.at(glm::dot(handle.world - ray.origin, normal) / glm::dot(ray.direction, normal));
    };
    const dvec3 travel = meet(*end) - meet(*start);
    if (glm::dot(end->direction, normal) < 1e-3 * glm::length(end->direction) * glm::length(normal) ||
        !isFinite(dvec4(travel, 0.0))) {
        return std::nullopt; // past the plane's horizon
    }
    return handle.axis == dvec3(0.0) ? travel : glm::dot(travel, handle.axis) * handle.axis;
}

} // namespace viewlab
