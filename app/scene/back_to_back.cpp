#include "scene/back_to_back.h"

#include <bit>

namespace viewlab {
namespace {

constexpr std::size_t kMostSampledTriangles = 8192;
constexpr unsigned kSlotBits = 20;

/// The two sides often have vertices of their own, so a corner is known by where it is.
std::uint32_t slotOf(const glm::vec3& position) {
    std::uint64_t hash = 0;
    for (int axis = 0; axis < 3; ++axis) {
        hash = (hash ^ std::bit_cast<std::uint32_t>(position[axis] + 0.0F)) * 0x9E3779B97F4A7C15;
    }
    return static_cast<std::uint32_t>(hash >> (64 - kSlotBits));
}

dvec3 unitNormal(const Mesh& mesh, const glm::uvec3& t) {
    return glm::normalize(mesh.crossOfSides(t));
}

struct SampledCorner {
    std::uint32_t slot;
    glm::vec3 position;
    dvec3 normal;
};

} // namespace

bool findsBackToBackFaces(const Mesh& mesh) {
    std::vector<SampledCorner> samples;
    std::vector<bool> slotIsUsed(std::size_t{1} << kSlotBits);
    // An odd stride reaches both sides where a file lists them in turn.
    const std::size_t stride = (mesh.triangles.size() / kMostSampledTriangles) | 1U;
    for (std::size_t i = 0; i < mesh.triangles.size(); i += stride) {
        const glm::vec3& corner = mesh.positions[mesh.triangles[i].x];
        samples.push_back({slotOf(corner), corner, unitNormal(mesh, mesh.triangles[i])});
        slotIsUsed[samples.back().slot] = true;
    }
    std::ranges::sort(samples, {}, &SampledCorner::slot);
    std::vector<char> mayBeSampled(mesh.positions.size());
    std::ranges::transform(mesh.positions, mayBeSampled.begin(),
                           [&](const glm::vec3& position) { return slotIsUsed[slotOf(position)] ? 1 : 0; });

    const auto opposesASample = [&](const glm::uvec3& triangle, VertexIndex vertex) {
        constexpr std::ptrdiff_t kMostAtOneCorner = 32; // the hub of a fan must not take quadratic time
        const glm::vec3& corner = mesh.positions[vertex];
        const auto first = std::ranges::lower_bound(samples, slotOf(corner), {}, &SampledCorner::slot);
        const dvec3 normal = unitNormal(mesh, triangle);
        return std::any_of(first, first + std::min(samples.end() - first, kMostAtOneCorner),
                           [&](const SampledCorner& sample) {
                               return sample.position == corner && glm::dot(sample.normal, normal) < -0.9999;
                           });
    };
    return std::ranges::any_of(mesh.triangles, [&](const glm::uvec3& t) {
        return (mayBeSampled[t.x] != 0 && opposesASample(t, t.x)) ||
               (mayBeSampled[t.y] != 0 && opposesASample(t, t.y)) ||
               (mayBeSampled[t.z] != 0 && opposesASample(t, t.z));
    });
}

} // namespace viewlab
