#pragma once

#include "render/draw_timer.h"
#include "render/renderer.h"
#include "scene/mesh_aids.h"

namespace viewlab {

/// What is shown of the heavy meshes, from best to worst.
enum class Detail { Full, StandIn, Lacking };

/// Whether more changes are on their way, as during a drag.
enum class Motion { Still, Moving };

/// A picture that follows a changing shot without holding up the window. It draws nothing while the shot
/// stays the same. If full frames have proved too slow, it shows a draft during motion, and afterwards draws
/// the full picture a slice at a time.
class LivePicture {
public:
    /// Returns whether the texture changed.
    bool update(Renderer& renderer, MeshAids& aids, const Shot& shot, Motion motion,
                const LivePicture* inset = nullptr);

    /// Null before the first update.
    const Target* shown() const;
    /// False while it needs more updates to reach full detail.
    bool complete() const { return complete_; }
    Detail detail() const {
        return complete_ || !standIn_ ? Detail::Full : draftLacksMesh_ ? Detail::Lacking : Detail::StandIn;
    }

private:
    void drawDraft(Renderer& renderer, MeshAids& aids, const Target* inset);
    void drawUntimed(Renderer& renderer, const Target* inset);
    void drawFull(Renderer& renderer, const Target* inset, bool inSlices);
    void finishSlice();

    Shot shot_;
    std::size_t primitives_ = 0;
    unsigned version_ = 0;
    unsigned insetVersion_ = 0;

    std::optional<Target> draft_;
    bool standIn_ = false;
    bool draftLacksMesh_ = false; ///< a stand-in was still being built

    std::optional<Target> full_;
    bool complete_ = false;
    std::optional<DrawTimer> timer_; ///< while the driver has a slice in hand
    Slice slice_;
    std::size_t nextSlice_ = 0;
    std::size_t sliceSize_ = 0;
    double secondsSoFar_ = 0.0;
    std::optional<double> fullSeconds_; ///< what the last full picture of these meshes took
};

} // namespace viewlab
