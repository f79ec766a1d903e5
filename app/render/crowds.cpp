#include "render/crowds.h"

namespace viewlab {
namespace {

constexpr std::size_t kLeastInCrowd = 64;
constexpr std::size_t kMostTrianglesOfMember = 10'000; ///< a slice takes whole members

bool lookAlike(const Surface& a, Surface b) {
    const bool sameWinding = a.isMirrored() == b.isMirrored();
    b.worldFromObject = a.worldFromObject;
    b.object = a.object;
    return sameWinding && a == b;
}

} // namespace

Crowds findCrowds(const Shot& shot, const std::function<bool(const Surface&)>& mayJoin) {
    constexpr std::size_t kMostLooksOfOneMesh = 16;
    const std::vector<Surface>& surfaces = shot.surfaces;
    Crowds crowds{.isMember = std::vector<bool>(surfaces.size())};
    const bool hasEyeSpace =
        rowOf(shot.viewFromWorld, 3) == dvec4(0, 0, 0, 1) && isFinite(glm::inverse(shot.viewFromWorld));
    if (surfaces.size() < kLeastInCrowd || !hasEyeSpace || !shot.display.depthTest ||
        shot.display.checker != Checker::Off) {
        return crowds;
    }
    std::map<const Mesh*, std::vector<std::vector<std::size_t>>> looksOfMesh;
    for (std::size_t i = 0; i < surfaces.size(); ++i) {
        if (surfaces[i].mesh->triangles.size() > kMostTrianglesOfMember || !mayJoin(surfaces[i])) {
            continue;
        }
        auto& looks = looksOfMesh[surfaces[i].mesh.get()];
        const auto alike = std::ranges::find_if(
            looks, [&](const auto& look) { return lookAlike(surfaces[look[0]], surfaces[i]); });
        if (alike != looks.end()) {
            alike->push_back(i);
        } else if (looks.size() < kMostLooksOfOneMesh) {
            looks.push_back({i});
        }
    }
    for (const auto& [mesh, looks] : looksOfMesh) {
        for (const std::vector<std::size_t>& members : looks) {
            for (std::size_t i = 0; members.size() >= kLeastInCrowd && i < members.size(); ++i) {
                dmat4 eyeFromStored = shot.viewFromWorld * surfaces[members[i]].worldFromObject;
                eyeFromStored[3] = eyeFromStored * dvec4(mesh->origin, 1.0);
                crowds.byFirstSurface[members[0]].eyeFromStoredRows.emplace_back(
                    glm::transpose(eyeFromStored));
                crowds.isMember[members[i]] = true;
            }
        }
    }
    return crowds;
}

} // namespace viewlab
