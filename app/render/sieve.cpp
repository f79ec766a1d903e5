#include "render/sieve.h"

#include "render/gl_object.h"

namespace viewlab {
namespace {

float crossOf(const glm::vec2& u, const glm::vec2& v) {
    return u.x * v.y - u.y * v.x;
}

void addTo(Sieve::Kept& kept, const glm::uvec3& triangle, std::int32_t material) {
    if (kept.batches.empty() || kept.batches.back().material != material) {
        kept.batches.push_back({static_cast<std::uint32_t>(kept.triangles.size()), 0, material});
    }
    kept.triangles.push_back(triangle);
    ++kept.batches.back().triangleCount;
}

} // namespace

std::optional<Sieve> Sieve::of(const Shot& shot, const Surface& surface) {
    const Mesh& mesh = *surface.mesh;
    const dmat4 eyeFromObject = shot.viewFromWorld * surface.worldFromObject;
    const dmat4 windowFromObject = translation({-0.5, -0.5, 0.0}) *
                                   viewportMatrix(shot.viewport, {}, Api::OpenGl) * shot.clipFromView *
                                   eyeFromObject;
    Box depths;
    for (const dvec3& corner : mesh.bounds.corners()) {
        depths.add(dvec3((windowFromObject * dvec4(corner, 1.0)).w));
    }
    if (shot.depth != DepthSetup{} || !(depths.min.x > 0.05 * depths.max.x)) {
        return std::nullopt;
    }
    // The driver rounds to 1/256 of a pixel, and works in floats on coordinates this many times the mesh's
    // size.
    const Box inWindow = transformBox(windowFromObject, mesh.bounds);
    double reach = 1.0;
    for (const dmat4& spaceFromObject : {translation(-mesh.origin), surface.worldFromObject, eyeFromObject}) {
        const Sphere sphere = transformBox(spaceFromObject, mesh.bounds).sphere();
        reach += std::min(glm::length(sphere.centre) / sphere.radius, 1e4);
    }
    const double pixels = std::max(glm::length(dvec2(inWindow.min)), glm::length(dvec2(inWindow.max)));
    const double margin = 1.0 / 256.0 + 5e-7 * reach * pixels * depths.max.x / depths.min.x;
    if (!(margin < 0.1) || inWindow.size().z < 0.1) {
        return std::nullopt;
    }
    Sieve sieve(mesh, windowFromObject * translation(mesh.origin), shot.look.size, inWindow,
                static_cast<float>(margin));
    sieve.frontSign_ = showsMirrored(shot.clipFromWorld(), false) != surface.isMirrored() ? -1.0F : 1.0F;
    return sieve;
}

Sieve::Sieve(const Mesh& mesh, const dmat4& windowFromStored, PixelSize size, const Box& inWindow,
             float margin)
    : mesh_(&mesh), lastPixel_(size.width - 1, size.height - 1), inWindow_(inWindow), margin_(margin) {
    window_.reserve(mesh.positions.size());
    for (const glm::vec3& position : mesh.positions) {
        const dvec4 point = windowFromStored * dvec4(position, 1.0);
        window_.emplace_back(point * (1.0 / point.w));
    }
}

inline Sieve::Centres Sieve::centresAround(const glm::vec2& low, const glm::vec2& high) const {
    // A cast rounds towards zero, and is far quicker than floor and ceil. Rounding up once too often could
    // only lose a centre that lies a whole margin away.
    const glm::vec2 last(lastPixel_);
    return {glm::ivec2(glm::clamp(low + (1.0F - margin_), glm::vec2(0.0F), last + 1.0F)),
            glm::ivec2(glm::clamp(high + (1.0F + margin_), glm::vec2(0.0F), last + 1.0F)) - 1};
}

inline bool Sieve::mayCoverACentre(const glm::vec2& a, const glm::vec2& b, const glm::vec2& c) const {
    const glm::vec2 low = glm::min(a, glm::min(b, c));
    const glm::vec2 high = glm::max(a, glm::max(b, c));
    const auto [first, last] = centresAround(low, high);
    if (first != last) {
        return first.x <= last.x && first.y <= last.y;
    }
    // Moving both ends of an edge by the margin changes its function by no more than this.
    const glm::vec2 centre(first);
    const float slack = 2.0F * margin_ * (high.x - low.x + high.y - low.y + 3.0F * margin_);
    const glm::vec3 sides(crossOf(a - centre, b - centre), crossOf(b - centre, c - centre),
                          crossOf(c - centre, a - centre));
    return std::min({sides.x, sides.y, sides.z}) >= -slack || std::max({sides.x, sides.y, sides.z}) <= slack;
}

Sieve::Kept Sieve::takeFrontFaces() {
    Kept front;
    front.triangles.reserve(mesh_->triangles.size()); // what is never touched costs nothing
    backFaces_.triangles.reserve(mesh_->triangles.size());
    for (const MaterialRun& run : runsInDrawingOrder(*mesh_)) {
        for (const glm::uvec3& triangle :
             std::span(mesh_->triangles).subspan(run.firstTriangle, run.triangleCount)) {
            const glm::vec2 a(window_[triangle.x]);
            const glm::vec2 b(window_[triangle.y]);
            const glm::vec2 c(window_[triangle.z]);
            if (mayCoverACentre(a, b, c)) {
                addTo(frontSign_ * crossOf(b - a, c - a) >= 0.0F ? front : backFaces_, triangle,
                      run.material);
            }
        }
    }
    return front;
}

Sieve::Kept Sieve::takeBackFacesInSight() {
    Kept kept;
    if (backFaces_.triangles.empty()) {
        return kept;
    }
    const Centres whole = centresAround(dvec2(inWindow_.min) - 1.0, dvec2(inWindow_.max) + 1.0);
    const glm::ivec2 size = whole.last - whole.first + 1;
    std::vector<std::uint32_t> drawn(static_cast<std::size_t>(size.x) * size.y);
    glReadPixels(whole.first.x, whole.first.y, size.x, size.y, GL_DEPTH_COMPONENT, GL_UNSIGNED_INT,
                 drawn.data());
    const auto isHidden = [&](const glm::vec3& a, const glm::vec3& b, const glm::vec3& c) {
        const glm::vec3 low = glm::min(a, glm::min(b, c));
        const glm::vec3 high = glm::max(a, glm::max(b, c));
        const auto [first, last] = centresAround(low, high);
        // Seen nearly edge on, a triangle's depths may overshoot those of its corners.
        const double nearest = (low.z - (high.z - low.z) - 1e-4) * std::numeric_limits<std::uint32_t>::max();
        for (int y = first.y; y <= last.y; ++y) {
            const std::uint32_t* const row = &drawn[static_cast<std::size_t>(y - whole.first.y) * size.x];
            if (*std::max_element(row + (first.x - whole.first.x), row + (last.x - whole.first.x) + 1) >=
                nearest) {
                return false;
            }
        }
        return true;
    };
    for (const MaterialRun& batch : backFaces_.batches) {
        for (const glm::uvec3& triangle :
             std::span(backFaces_.triangles).subspan(batch.firstTriangle, batch.triangleCount)) {
            if (!isHidden(window_[triangle.x], window_[triangle.y], window_[triangle.z])) {
                addTo(kept, triangle, batch.material);
            }
        }
    }
    return kept;
}

} // namespace viewlab
