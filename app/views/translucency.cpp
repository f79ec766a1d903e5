#include "views/translucency.h"

#include "camera/trace.h"
#include "views/back_to_front.h"

#include <algorithm>
#include <set>

namespace viewlab {
namespace {

/// Each run costs a draw. Past this many, triangles at much the same depth are grouped by their state.
constexpr std::size_t kMostRuns = 4000;

struct TranslucentTriangle {
    std::uint32_t surface;
    std::int32_t material;
    bool yields;
    glm::uvec3 vertices;

    auto state() const { return std::tuple(surface, material, yields); }
};

bool isTranslucent(const Surface& surface, const MaterialRun& run) {
    const float opacity = surface.faceColor(run.material).a;
    return hasFaces(surface.mode) && surface.mode != DrawMode::HiddenLine && opacity > 0.0F &&
           (opacity < 1.0F || surface.hasHoles(run.material));
}

/// With z growing away from the viewer.
dmat4 veilsFromStored(const Shot& shot, const Surface& surface) {
    return scaling({1.0, 1.0, shot.depth.reversed ? -1.0 : 1.0}) * shot.clipFromWorld() *
           surface.worldFromObject * translation(surface.mesh->origin);
}

std::array<dvec4, 3> cornersInClip(const dmat4& clipFromStored, const Mesh& mesh, const glm::uvec3& t) {
    const auto corner = [&](VertexIndex vertex) {
        return clipFromStored * dvec4(mesh.positions[vertex], 1.0);
    };
    return {corner(t.x), corner(t.y), corner(t.z)};
}

std::size_t countRuns(const std::vector<TranslucentTriangle>& triangles) {
    std::size_t runs = 0;
    for (std::size_t i = 0; i < triangles.size(); ++i) {
        runs += i == 0 || triangles[i].state() != triangles[i - 1].state() ? 1 : 0;
    }
    return runs;
}

void groupByState(std::vector<TranslucentTriangle>& triangles, std::size_t states) {
    const std::size_t slabs = std::max<std::size_t>(kMostRuns / states, 1);
    for (std::size_t slab = 0; slab < slabs; ++slab) {
        const std::size_t first = triangles.size() * slab / slabs;
        const std::size_t end = triangles.size() * (slab + 1) / slabs;
        std::ranges::stable_sort(
            std::span(triangles).subspan(first, end - first), {},
            [](const TranslucentTriangle& t) { return std::tuple(!t.yields, t.surface, t.material); });
    }
}

} // namespace

bool hasTranslucentFaces(const Shot& shot) {
    return std::ranges::any_of(shot.surfaces, [](const Surface& surface) {
        return std::ranges::any_of(surface.mesh->runs,
                                   [&](const MaterialRun& run) { return isTranslucent(surface, run); });
    });
}

TranslucentOrder orderTranslucentFaces(const Shot& shot) {
    const bool cameraMirrors = showsMirrored(shot.clipFromWorld(), shot.depth.reversed);
    std::vector<dmat4> matrices;
    std::vector<TranslucentTriangle> found;
    std::vector<Veil> veils;
    std::size_t states = 0;
    for (const Surface& surface : shot.surfaces) {
        const Mesh& mesh = *surface.mesh;
        const auto index = static_cast<std::uint32_t>(matrices.size());
        const dmat4& matrix = matrices.emplace_back(veilsFromStored(shot, surface));
        const bool mirrored = cameraMirrors != surface.isMirrored();
        std::set<std::int32_t> materials;
        for (const MaterialRun& run : mesh.runs) {
            if (!isTranslucent(surface, run)) {
                continue;
            }
            materials.insert(run.material);
            for (const glm::uvec3& t :
                 std::span(mesh.triangles).subspan(run.firstTriangle, run.triangleCount)) {
                const auto [a, b, c] = cornersInClip(matrix, mesh, t);
                const dvec4 middle = a + b + c;
                const bool away = (windingInPicture(a, b, c) < 0.0) != mirrored;
                veils.push_back(
                    {middle.w > 0.0 && isFinite(middle) ? middle.z / middle.w : -kInfinity, away});
                found.push_back({index, run.material, away && mesh.hasBackToBackFaces, t});
            }
        }
        states += materials.size() * (mesh.hasBackToBackFaces ? 2 : 1);
    }
    const auto cornersOf = [&](std::size_t i) {
        const TranslucentTriangle& t = found[i];
        std::vector<dvec3> corners;
        for (const dvec4& clip : clipToVolume(
                 cornersInClip(matrices[t.surface], *shot.surfaces[t.surface].mesh, t.vertices), {})) {
            corners.emplace_back(clip / clip.w);
        }
        return corners;
    };
    std::vector<TranslucentTriangle> sorted;
    sorted.reserve(found.size());
    for (const std::uint32_t i : backToFront(veils, cornersOf)) {
        sorted.push_back(found[i]);
    }
    if (countRuns(sorted) > kMostRuns) {
        groupByState(sorted, states);
    }

    TranslucentOrder order;
    for (std::uint32_t i = 0; i < sorted.size(); ++i) {
        if (i == 0 || sorted[i].state() != sorted[i - 1].state()) {
            order.runs.push_back({sorted[i].surface, {i, 0, sorted[i].material}, sorted[i].yields});
        }
        ++order.runs.back().triangles.triangleCount;
        order.triangles.push_back(sorted[i].vertices);
    }
    return order;
}

} // namespace viewlab
