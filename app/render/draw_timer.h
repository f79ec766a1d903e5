#pragma once

#include "base/stopwatch.h"
#include "render/gl_object.h"

#include <optional>

namespace viewlab {

/// How long the driver takes over what is drawn between the constructor and `stop`.
class DrawTimer {
public:
    enum class Manner {
        Waiting, ///< exact, but it holds up the program
        Polling  ///< out by a frame or two, and it counts earlier work that was still queued
    };

    explicit DrawTimer(Manner manner);
    void stop();
    /// Absent while the driver is at work.
    std::optional<double> seconds();

private:
    Manner manner_;
    Stopwatch stopwatch_;
    double seconds_ = 0.0;
    GlFence fence_;
};

} // namespace viewlab
