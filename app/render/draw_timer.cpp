#include "render/draw_timer.h"

#include <algorithm>

namespace viewlab {

DrawTimer::DrawTimer(Manner manner) : manner_(manner) {
    if (manner == Manner::Waiting) {
        glFinish();
        stopwatch_ = {};
    }
}

void DrawTimer::stop() {
    if (manner_ == Manner::Waiting) {
        glFinish();
    } else {
        fence_.reset(glFenceSync(GL_SYNC_GPU_COMMANDS_COMPLETE, 0));
        glFlush();
    }
    seconds_ = stopwatch_.seconds();
}

std::optional<double> DrawTimer::seconds() {
    constexpr double kNewsDelaySeconds = 1.0 / 60.0; // a browser may learn of a fence a frame late
    GLint status = GL_SIGNALED;
    if (fence_) {
        glGetSynciv(fence_.get(), GL_SYNC_STATUS, 1, nullptr, &status);
    }
    if (status != GL_SIGNALED) {
        seconds_ = std::max(seconds_, stopwatch_.seconds() - kNewsDelaySeconds);
        return std::nullopt;
    }
    return seconds_;
}

} // namespace viewlab
