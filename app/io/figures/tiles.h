#pragma once

#include "io/figures/flatten.h"

namespace viewlab {

// SVG cannot blend colours across a triangle, so a face whose colour varies is cut into tiles of one colour.

struct ColorTile {
    Polytope corners;  ///< in the mesh's stored coordinates
    Color color;       ///< before light
    bool dark = false; ///< in a dark cell of the checker pattern
    glm::vec3 emission{0.0F};
};

/// The triangle cut into `cuts`² smaller ones, with its material, texture and vertex colours.
std::vector<ColorTile> colorTiles(const Surface& surface, const glm::uvec3& triangle, std::int32_t material,
                                  int cuts);

/// Whether colorTiles would give different colours.
bool colorVaries(const Surface& surface, const glm::uvec3& triangle, std::int32_t material);

/// The tiles cut along the cells of the checker pattern.
std::vector<ColorTile> checkered(std::vector<ColorTile> tiles, const Mesh& mesh);

/// The brightness of a face with this unit normal in the viewer's axes, as face.frag has it.
double faceLighting(const dvec3& normal);

} // namespace viewlab
