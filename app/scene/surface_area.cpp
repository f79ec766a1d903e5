#include "scene/surface_area.h"

namespace viewlab {

double surfaceArea(const Mesh& mesh) {
    double twice = 0.0;
    for (const glm::uvec3& triangle : mesh.triangles) {
        twice += glm::length(mesh.crossOfSides(triangle));
    }
    return twice / 2.0;
}

} // namespace viewlab
