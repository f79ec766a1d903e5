#include "scene/stand_in.h"

#include "platform/os/packing.h"

#include <meshoptimizer.h>

#include <algorithm>
#include <map>
#include <numeric>
#include <unordered_map>

namespace viewlab {
namespace {

template <class Item>
std::vector<Item> thinnedOut(const std::vector<Item>& items, std::size_t stride) {
    std::vector<Item> kept;
    for (std::size_t i = 0; i < items.size(); i += stride) {
        kept.push_back(items[i]);
    }
    return kept;
}

std::size_t strideFor(const Mesh& mesh, std::size_t primitives) {
    return (mesh.primitiveCount() + primitives - 1) / primitives;
}

std::size_t trianglesWanted(const Mesh& mesh, std::size_t primitives) {
    return std::max(mesh.triangles.size() / strideFor(mesh, primitives), primitives / 4);
}

std::vector<glm::uvec3> coarseTriangles(const Mesh& mesh, std::size_t wanted) {
    if (mesh.triangles.size() <= wanted) {
        return mesh.triangles;
    }
    // The library wants room for every index. Left uninitialised, the pages it never touches cost nothing.
    const std::size_t indices = 3 * mesh.triangles.size();
    const auto room =
        std::make_unique_for_overwrite<glm::uvec3[]>(mesh.triangles.size()); // NOLINT(*-c-arrays)
    const std::size_t kept =
        meshopt_simplifySloppy(&room[0].x, &mesh.triangles[0].x, indices, &mesh.positions[0].x,
                               mesh.positions.size(), sizeof(glm::vec3), 3 * wanted, 1.0F, nullptr);
    return {room.get(), room.get() + kept / 3};
}

/// Each material costs a draw. Of many, the first one of each rough look stands for all that share it.
std::vector<std::int32_t> representatives(const std::vector<Material>& materials) {
    constexpr std::size_t kMostKeptApart = 256;
    std::vector<std::int32_t> chosen(materials.size());
    std::iota(chosen.begin(), chosen.end(), 0);
    std::map<std::pair<const Image*, std::array<float, 4>>, std::int32_t> firstOfLook;
    for (std::size_t i = 0; materials.size() > kMostKeptApart && i < materials.size(); ++i) {
        const glm::vec4 level =
            glm::round(7.0F * glm::vec4(materials[i].diffuse + materials[i].emission, materials[i].opacity));
        const std::pair look(materials[i].texture.get(), std::array{level.r, level.g, level.b, level.a});
        chosen[i] = firstOfLook.try_emplace(look, chosen[i]).first->second;
    }
    return chosen;
}

/// Simplifying forgets which triangle was which, so each takes the material found at its first corner.
std::vector<MaterialRun> sortByMaterial(std::vector<glm::uvec3>& triangles, const Mesh& mesh) {
    if (mesh.runs.size() <= 1) {
        return {{0, static_cast<std::uint32_t>(triangles.size()),
                 mesh.runs.empty() ? kNoMaterial : mesh.runs[0].material}};
    }
    std::vector<std::int32_t> materialAt(mesh.positions.size(), kNoMaterial);
    const std::vector<std::int32_t> standsFor = representatives(mesh.materials);
    for (const MaterialRun& run : mesh.runs) {
        const std::int32_t material = run.material == kNoMaterial ? kNoMaterial : standsFor[run.material];
        for (const glm::uvec3& t : std::span(mesh.triangles).subspan(run.firstTriangle, run.triangleCount)) {
            materialAt[t.x] = materialAt[t.y] = materialAt[t.z] = material;
        }
    }
    std::ranges::sort(triangles, {}, [&](const glm::uvec3& t) { return materialAt[t.x]; });
    std::vector<MaterialRun> runs;
    for (std::uint32_t i = 0; i < triangles.size(); ++i) {
        if (runs.empty() || runs.back().material != materialAt[triangles[i].x]) {
            runs.push_back({i, 0, materialAt[triangles[i].x]});
        }
        ++runs.back().triangleCount;
    }
    return runs;
}

} // namespace

std::string simplifyingRequest(const Mesh& mesh, std::size_t primitives) {
    packing::Writer writer;
    writer(trianglesWanted(mesh, primitives), mesh.positions, mesh.triangles);
    return std::move(writer.bytes);
}

std::string simplifyRequested(std::string_view request, const std::function<void(float)>& /*report*/) {
    std::size_t wanted = 0;
    Mesh mesh;
    packing::Reader{request}(wanted, mesh.positions, mesh.triangles);
    packing::Writer writer;
    writer(coarseTriangles(mesh, wanted));
    return std::move(writer.bytes);
}

Mesh makeStandIn(const Mesh& mesh, std::size_t primitives, const std::optional<std::string>& simplified) {
    const std::size_t stride = strideFor(mesh, primitives);
    Mesh coarse{.origin = mesh.origin,
                .materials = mesh.materials,
                .bounds = mesh.bounds,
                .colorsHaveAlpha = mesh.colorsHaveAlpha,
                .hasBackToBackFaces = mesh.hasBackToBackFaces};
    if (simplified) {
        packing::Reader{*simplified}(coarse.triangles);
    } else {
        coarse.triangles = coarseTriangles(mesh, trianglesWanted(mesh, primitives));
    }
    coarse.runs = sortByMaterial(coarse.triangles, mesh);
    coarse.lines = thinnedOut(mesh.lines, stride);
    coarse.points = thinnedOut(mesh.points, stride);

    // Vertices scattered over a huge buffer would make the coarse copy slow to draw.
    std::unordered_map<VertexIndex, VertexIndex> renumbered;
    const auto keep = [&](VertexIndex& vertex) {
        const auto [entry, isNew] = renumbered.try_emplace(vertex, coarse.positions.size());
        const auto copy = [&, wanted = isNew](auto& to, const auto& from) {
            if (wanted && !from.empty()) {
                to.push_back(from[vertex]);
            }
        };
        copy(coarse.positions, mesh.positions);
        copy(coarse.normals, mesh.normals);
        copy(coarse.uvs, mesh.uvs);
        copy(coarse.colors, mesh.colors);
        vertex = entry->second;
    };
    forEachCorner(coarse, keep);
    return coarse;
}

} // namespace viewlab
