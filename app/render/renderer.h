#pragma once

#include "render/depth_support.h"
#include "render/diagram_pass.h"
#include "render/gpu_mesh.h"
#include "render/target.h"
#include "render/translucent_orders.h"
#include "views/figure.h"

namespace viewlab {

constexpr int kDefaultSamples = 4;

/// Turns shots into pixels. It needs a current OpenGL context for its whole life.
class Renderer {
public:
    /// `insetPicture` is the camera's picture, for a shot that has an inset.
    void draw(const Shot& shot, const Target& target, const Target* insetPicture = nullptr);
    /// Draws only the slice's share. The target must hold what the slices before it drew.
    void draw(const Shot& shot, const Target& target, const Target* insetPicture, Slice& slice);

    /// Draws into a target of its own and reads it back.
    Image drawImage(const Shot& shot, int samples, const Shot* insetShot = nullptr);
    Image drawImage(const Figure& figure, int samples) {
        return drawImage(figure.shot, samples, figure.inset ? &*figure.inset : nullptr);
    }

    Image drawImage(const Plate& plate, int samples);

    /// How this driver's picture will differ from what the numbers say, if it will.
    std::optional<std::string> depthCaveat(const DepthSetup& setup);
    std::optional<std::string> depthCaveat(const Plate& plate);

    bool sieves = true; ///< false draws every triangle, for a test to compare with

private:
    std::map<DepthFormat, DepthSupport> depthSupport_;
    Programs programs_;
    GpuMeshes meshes_;
    TranslucentOrders translucentOrders_;
    DiagramPass diagram_;
};

inline TargetFormat targetFormatFor(const Shot& shot, int samples) {
    return {shot.look.size, shot.depth.format, samples};
}

} // namespace viewlab
