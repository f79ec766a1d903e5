#include "io/figures/tiles.h"

#include "scene/looks.h"

#include <algorithm>
#include <cmath>

namespace viewlab {
namespace {

template <class Result, class Value>
Result blended(const std::vector<Value>& values, const glm::uvec3& triangle, const dvec3& weights) {
    return weights.x * Result(values[triangle.x]) + weights.y * Result(values[triangle.y]) +
           weights.z * Result(values[triangle.z]);
}

} // namespace

bool colorVaries(const Surface& surface, const glm::uvec3& triangle, std::int32_t material) {
    const auto& colors = surface.mesh->colors;
    return surface.textured(material) != nullptr ||
           (surface.useVertexColors &&
            (colors[triangle.x] != colors[triangle.y] || colors[triangle.x] != colors[triangle.z]));
}

std::vector<ColorTile> colorTiles(const Surface& surface, const glm::uvec3& triangle, std::int32_t material,
                                  int cuts) {
    const Mesh& mesh = *surface.mesh;
    const Material* textured = surface.textured(material);
    std::vector<ColorTile> tiles;
    const auto add = [&](const std::array<dvec2, 3>& steps) {
        ColorTile& tile = tiles.emplace_back(ColorTile{{}, surface.faceColor(material)});
        dvec3 middle(0.0);
        for (const dvec2& step : steps) {
            const dvec3 weights = dvec3(cuts - step.x - step.y, step) / static_cast<double>(cuts);
            tile.corners.emplace_back(blended<dvec3>(mesh.positions, triangle, weights), 1.0);
            middle += weights / 3.0;
        }
        if (surface.useVertexColors) {
            tile.color *= Color(blended<dvec4>(mesh.colors, triangle, middle) / 255.0);
        }
        const Texels texels =
            textured != nullptr ? texelsAt(*textured, blended<dvec2>(mesh.uvs, triangle, middle)) : Texels{};
        tile.color *= texels.diffuse;
        tile.emission = surface.emission(material) * texels.emission;
        const glm::vec3 shown = glm::min(glm::vec3(tile.color) + tile.emission, 1.0F);
        tile.color += Color(surface.toning.lifted(shown) - shown, 0.0F);
    };
    for (int i = 0; i < cuts; ++i) {
        for (int j = 0; i + j < cuts; ++j) {
            add({dvec2(i, j), dvec2(i + 1, j), dvec2(i, j + 1)});
            if (i + j + 1 < cuts) {
                add({dvec2(i + 1, j), dvec2(i + 1, j + 1), dvec2(i, j + 1)});
            }
        }
    }
    return tiles;
}

std::vector<ColorTile> checkered(std::vector<ColorTile> tiles, const Mesh& mesh) {
    const dvec3 size = mesh.bounds.size();
    const dvec3 centre = mesh.bounds.centre() - mesh.origin;
    const double cellsPerUnit = 0.998 * 8.0 / std::max({size.x, size.y, size.z});
    for (int axis = 0; axis < 3 && std::isfinite(cellsPerUnit); ++axis) {
        dvec4 cellOf(0.0, 0.0, 0.0, 0.002 - cellsPerUnit * centre[axis]);
        cellOf[axis] = cellsPerUnit;
        std::vector<ColorTile> cut;
        for (ColorTile& tile : tiles) {
            // The mesh spans at most eight cells around its centre.
            for (int cell = -4; cell < 4 && !tile.corners.empty(); ++cell) {
                const dvec4 beyond = cellOf - dvec4(0.0, 0.0, 0.0, cell + 1);
                if (Polytope part = clipPolytope(tile.corners, -beyond); !part.empty()) {
                    cut.push_back({std::move(part), tile.color, tile.dark != (cell % 2 != 0), tile.emission});
                }
                tile.corners = clipPolytope(std::move(tile.corners), beyond);
            }
        }
        tiles = std::move(cut);
    }
    return tiles;
}

double faceLighting(const dvec3& normal) {
    const double key = glm::dot(normal, glm::normalize(dvec3(-0.35, 0.55, 0.76)));
    const double fill = glm::dot(normal, glm::normalize(dvec3(0.75, -0.1, 0.65)));
    const double light = 0.13 + 0.04 * normal.y + 0.72 * std::max(key, 0.0) + 0.32 * std::max(fill, 0.0);
    return std::sqrt(std::min(light, 1.0));
}

} // namespace viewlab
