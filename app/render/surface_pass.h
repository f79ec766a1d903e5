#pragma once

#include "render/crowds.h"
#include "render/gl_state.h"
#include "render/gpu_mesh.h"
#include "render/programs.h"
#include "render/sieve.h"
#include "render/translucent_orders.h"
#include "views/shot.h"

namespace viewlab {

/// Draws a shot's objects into the bound target.
class SurfacePass {
public:
    SurfacePass(Programs& programs, GpuMeshes& meshes, const Shot& shot, Slice& slice)
        : programs_(programs), meshes_(meshes), shot_(shot), slice_(slice) {}

    /// `sieves`: the target has one sample a pixel, and the driver is slow.
    void drawOpaqueFaces(bool sieves);
    void drawTranslucentFaces(const TranslucentOrders::Uploaded& order);
    /// Edges, lines and points.
    void drawStrokes();
    /// What lies outside the studied camera's view volume.
    void drawGhosts();

private:
    enum class Layer { Opaque, Translucent, Ghost };

    /// The program in use, and what it was chosen for.
    struct FaceSetup {
        const Program* program = nullptr;
        const Surface* surface = nullptr;
        std::array<bool, 4> variant{}; ///< textured, with holes, glowing, painted
        bool isForCrowd = false;
    };

    PassState faceState(const Surface& surface, Layer layer) const;
    void useMaterial(FaceSetup& setup, const Surface& surface, std::int32_t material, Layer layer,
                     bool painted = false);
    using DrawBatch = std::function<void(const MaterialRun&)>;
    void drawBatches(const Surface& surface, std::span<const MaterialRun> batches, Layer layer,
                     const PassState& state, FaceSetup setup, const DrawBatch& draw);
    /// In the mesh's own order.
    void drawFaces(const Surface& surface, Layer layer, const PassState& state, const Crowd* crowd = nullptr);
    /// False, with nothing drawn, if it cannot be sieved.
    bool drawSieved(const Surface& surface, const PassState& state);
    void drawStrokes(const Surface& surface, Layer layer);
    ProgramKey faceProgram(const Surface& surface, std::int32_t material) const;
    void setFaceUniforms(const Program& program, const Surface& surface, Layer layer) const;
    void setCrowdUniforms(const Program& program) const;
    void setCutUniforms(const Program& program, const Surface& surface, Layer layer) const;
    bool isCut(const Surface& surface) const;

    Programs& programs_;
    GpuMeshes& meshes_;
    const Shot& shot_;
    Slice& slice_;
};

/// Sets TM, VM and PM. The mesh's origin moves from TM into VM while both are still doubles, so that a
/// model far from the world's origin does not jitter.
void setMatrices(const Program& program, const Shot& shot, const Surface& surface);

} // namespace viewlab
