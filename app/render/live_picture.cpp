#include "render/live_picture.h"

#include "base/stopwatch.h"
#include "render/gl_driver.h"

namespace viewlab {
namespace {

/// A full picture that takes longer loses its multisampling during motion.
constexpr double kSmoothSeconds = 0.012;
/// One that takes longer than this also loses detail, and is drawn in slices of about this long.
constexpr double kSliceSeconds = 0.035;
constexpr std::size_t kFirstSliceSize = 40'000;

const Target& targetFor(std::optional<Target>& target, TargetFormat format) {
    if (!target || target->format() != format) {
        target.reset();
        return target.emplace(format);
    }
    return *target;
}

/// A heavy mesh is null until its own is ready. Light ones share one allowance, and get theirs a few each
/// frame.
void useStandIns(std::vector<Surface>& surfaces, MeshAids& aids) {
    constexpr std::size_t kAllowance = 2 * kHeavyPrimitives;
    const auto lightCount = [](const Surface& s) {
        return s.mesh->primitiveCount() <= kHeavyPrimitives ? s.mesh->primitiveCount() : 0;
    };
    std::uint64_t light = 1;
    for (const Surface& surface : surfaces) {
        light += lightCount(surface);
    }
    // The more there are, the smaller each is likely to look.
    const std::size_t least = std::clamp<std::size_t>(kAllowance / (surfaces.size() + 1), 24, 200);
    const Stopwatch making;
    for (Surface& surface : surfaces) {
        const auto share = static_cast<std::size_t>(std::uint64_t{kAllowance} * lightCount(surface) / light);
        if (lightCount(surface) == 0) {
            surface.mesh = aids.standIn(surface.mesh);
        } else if (auto coarse = aids.lightStandIn(surface.mesh, std::max(share, least),
                                                   making.seconds() < kSliceSeconds)) {
            surface.mesh = std::move(coarse);
        }
    }
}

} // namespace

const Target* LivePicture::shown() const {
    const std::optional<Target>& target = complete_ ? full_ : draft_;
    return target ? &*target : nullptr;
}

bool LivePicture::update(Renderer& renderer, MeshAids& aids, const Shot& shot, Motion motion,
                         const LivePicture* inset) {
    const unsigned before = version_;
    const unsigned insetVersion = inset != nullptr ? inset->version_ : 0;
    const bool changed = version_ == 0 || shot != shot_ || insetVersion != insetVersion_;
    if (changed) {
        const std::size_t primitives = shot.primitiveCount();
        if (std::exchange(primitives_, primitives) != primitives) {
            fullSeconds_.reset();
        }
        shot_ = shot;
        insetVersion_ = insetVersion;
        complete_ = false;
        timer_.reset();
        nextSlice_ = 0;
        sliceSize_ = kFirstSliceSize;
        secondsSoFar_ = 0.0;
    }
    if (complete_) {
        return false;
    }
    const Target* insetTarget = inset != nullptr ? inset->shown() : nullptr;
    const bool heavy = primitives_ > kHeavyPrimitives && fullSeconds_.value_or(kInfinity) > kSliceSeconds;
    const bool slow = heavy || fullSeconds_.value_or(0.0) > kSmoothSeconds;
    const bool mustWait = (motion == Motion::Moving && slow) || (inset != nullptr && !inset->complete_);
    if ((heavy || mustWait) && (changed || draftLacksMesh_)) {
        standIn_ = heavy;
        drawDraft(renderer, aids, insetTarget);
    }
    if (timer_) {
        finishSlice();
    }
    const bool hasNewDraft = changed || (version_ != before && !draftLacksMesh_);
    if (mustWait || timer_ || complete_ || (heavy && hasNewDraft)) {
        return version_ != before;
    }
    // Waiting for the driver freezes a page, so there a light picture is timed only in motion.
    if (isWebGl() && motion == Motion::Still && !slow && primitives_ <= kHeavyPrimitives) {
        drawUntimed(renderer, insetTarget);
    } else {
        drawFull(renderer, insetTarget, heavy);
    }
    return version_ != before;
}

void LivePicture::drawDraft(Renderer& renderer, MeshAids& aids, const Target* inset) {
    Shot draft = shot_;
    if (standIn_) {
        useStandIns(draft.surfaces, aids);
    }
    draftLacksMesh_ = std::erase_if(draft.surfaces, [](const Surface& surface) { return !surface.mesh; }) > 0;
    renderer.draw(draft, targetFor(draft_, targetFormatFor(draft, 1)), inset);
    ++version_;
}

void LivePicture::drawUntimed(Renderer& renderer, const Target* inset) {
    renderer.draw(shot_, targetFor(full_, targetFormatFor(shot_, kDefaultSamples)), inset);
    complete_ = true;
    ++version_;
}

void LivePicture::drawFull(Renderer& renderer, const Target* inset, bool inSlices) {
    const Target& target = targetFor(full_, targetFormatFor(shot_, kDefaultSamples));
    slice_ = inSlices ? Slice(nextSlice_, nextSlice_ + sliceSize_) : Slice();
    DrawTimer timer(inSlices && isWebGl() ? DrawTimer::Manner::Polling : DrawTimer::Manner::Waiting);
    renderer.draw(shot_, target, inset, slice_);
    timer.stop();
    timer_ = std::move(timer);
    finishSlice();
}

void LivePicture::finishSlice() {
    const std::optional<double> seconds = timer_.value().seconds();
    if (!seconds) {
        return;
    }
    timer_.reset();
    secondsSoFar_ += *seconds;
    if (slice_.finishedPicture()) {
        complete_ = true;
        fullSeconds_ = secondsSoFar_;
        ++version_;
    } else if (std::exchange(nextSlice_, slice_.end()) != slice_.end()) {
        const double growth = std::clamp(kSliceSeconds / *seconds, 0.25, isWebGl() ? 2.0 : 4.0);
        sliceSize_ =
            std::max(static_cast<std::size_t>(growth * static_cast<double>(sliceSize_)), kFirstSliceSize / 4);
    }
}

} // namespace viewlab
