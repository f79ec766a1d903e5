#pragma once

#include "platform/os/background.h"
#include "scene/ray_cast.h"

#include <map>

namespace viewlab {

/// A mesh with more primitives than this may be drawn through a stand-in.
constexpr std::size_t kHeavyPrimitives = 70'000;

/// What makes heavy meshes quick to move and to pick, built in the background when first asked for.
class MeshAids {
public:
    /// The mesh itself if it is light, and null while its stand-in is being built.
    std::shared_ptr<const Mesh> standIn(const std::shared_ptr<const Mesh>& mesh);
    /// For one of many light meshes: with about this many primitives, as first asked for. Null if that is
    /// still to be made and `mayMake` is false.
    std::shared_ptr<const Mesh> lightStandIn(const std::shared_ptr<const Mesh>& mesh, std::size_t wanted,
                                             bool mayMake);
    /// Waits for them if it must.
    const TriangleBoxes& boxes(const std::shared_ptr<const Mesh>& mesh);

    /// Starts on a heavy mesh's boxes, so that the first click need not wait.
    void prepareBoxes(const std::shared_ptr<const Mesh>& mesh);

private:
    struct Aids {
        std::unique_ptr<Errand> simplifying;
        std::optional<Task<std::shared_ptr<const Mesh>>> standIn;
        std::shared_ptr<const Mesh> lightStandIn;
        std::optional<Task<TriangleBoxes>> boxes;
    };

    Aids& aidsOf(const std::shared_ptr<const Mesh>& mesh);

    std::map<std::weak_ptr<const Mesh>, Aids, std::owner_less<>> aids_;
    std::size_t callsUntilSweep_ = 0;
};

} // namespace viewlab
