#include "scene/mesh_aids.h"

#include "scene/stand_in.h"

#include <utility>

namespace viewlab {
namespace {

constexpr std::size_t kStandInPrimitives = 40'000;

/// A task keeps its work, so the work lets go of the mesh when it is done.
template <class Build>
auto buildAid(const std::shared_ptr<const Mesh>& mesh, Build build) {
    return Task<decltype(build(*mesh))>(
        [held = mesh, build]() mutable { return build(*std::exchange(held, nullptr)); },
        mesh->primitiveCount() > kHeavyPrimitives ? Start::Now : Start::WhenNeeded);
}

} // namespace

MeshAids::Aids& MeshAids::aidsOf(const std::shared_ptr<const Mesh>& mesh) {
    if (callsUntilSweep_-- == 0) {
        std::erase_if(aids_, [](const auto& entry) { return entry.first.expired(); });
        callsUntilSweep_ = aids_.size() / 16;
    }
    return aids_[mesh];
}

std::shared_ptr<const Mesh> MeshAids::standIn(const std::shared_ptr<const Mesh>& mesh) {
    if (mesh->primitiveCount() <= kHeavyPrimitives) {
        return mesh;
    }
    Aids& aids = aidsOf(mesh);
    if (threadCount() == 0 && !aids.simplifying) {
        aids.simplifying = sendErrand(simplifyRequested, simplifyingRequest(*mesh, kStandInPrimitives));
    }
    if (aids.simplifying && !aids.simplifying->finished()) {
        return nullptr;
    }
    if (!aids.standIn) {
        const auto simplified = aids.simplifying ? aids.simplifying->takeReply() : std::nullopt;
        aids.standIn = buildAid(mesh, [simplified](const Mesh& m) {
            return std::make_shared<const Mesh>(makeStandIn(m, kStandInPrimitives, simplified));
        });
    }
    return aids.standIn->finishesWithin(0.002) ? aids.standIn->result() : nullptr;
}

std::shared_ptr<const Mesh> MeshAids::lightStandIn(const std::shared_ptr<const Mesh>& mesh,
                                                   std::size_t wanted, bool mayMake) {
    if (2 * wanted > mesh->primitiveCount()) {
        return mesh;
    }
    std::shared_ptr<const Mesh>& made = aidsOf(mesh).lightStandIn;
    // Too few may leave nothing at all.
    for (; mayMake && (!made || made->primitiveCount() == 0) && 2 * wanted <= mesh->primitiveCount();
         wanted *= 2) {
        made = std::make_shared<const Mesh>(makeStandIn(*mesh, wanted, std::nullopt));
    }
    return made && made->primitiveCount() == 0 ? mesh : made;
}

const TriangleBoxes& MeshAids::boxes(const std::shared_ptr<const Mesh>& mesh) {
    auto& boxes = aidsOf(mesh).boxes;
    if (!boxes) {
        boxes = buildAid(mesh, triangleBoxes);
    }
    return boxes->result();
}

void MeshAids::prepareBoxes(const std::shared_ptr<const Mesh>& mesh) {
    if (mesh->primitiveCount() > kHeavyPrimitives && !aidsOf(mesh).boxes) {
        aidsOf(mesh).boxes = buildAid(mesh, triangleBoxes);
    }
}

} // namespace viewlab
