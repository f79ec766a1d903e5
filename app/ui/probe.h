#pragma once

#include "ui/shell.h"

namespace viewlab {

/// Lets tests and the benchmark see into the real window. If VIEWLAB_PROBE names a file, that file holds, as
/// JSON, the scene, the notice, the lesson, the place of each widget and the frame times whenever the window
/// comes to rest.
class Probe {
public:
    Probe();

    void countEvent() { ++events_; }
    void countStep(const Desk& desk, bool painted, double seconds);
    void report(Shell& shell);

private:
    Path file_;
    std::size_t events_ = 0;
    std::size_t frames_ = 0;
    std::size_t progressFrames_ = 0; ///< those that showed the loading bar
    std::vector<double> movingFrameSeconds_;
    double longestRefiningSeconds_ = 0.0; ///< since the last motion: how long input had to wait
    std::string written_;
};

} // namespace viewlab
