#pragma once

#include "base/stopwatch.h"
#include "io/open/open_files.h"
#include "platform/os/background.h"

namespace viewlab {

/// Files being read in the background. Destroying it cancels the reading.
class Loading {
public:
    using Adjustment = std::function<void(OpenedFiles&)>;

    /// `adjust` runs in the background too, once the files are read.
    Loading(Sources sources, PixelSize picture, Adjustment adjust = {});
    Loading(std::vector<Path> paths, PixelSize picture, Adjustment adjust = {})
        : Loading(Sources{std::move(paths)}, picture, std::move(adjust)) {}
    ~Loading() { cancel(); }
    Loading(const Loading&) = delete;
    Loading& operator=(const Loading&) = delete;

    const Sources& sources() const { return sources_; }
    FileTime startTime() const { return startTime_; }
    double secondsRunning() const { return stopwatch_.seconds(); }
    float fraction() const { return errand_ ? errand_->fraction() : progress_.fraction.load(); }
    void cancel();
    bool cancelled() const { return progress_.cancelRequested; }

    bool finishesWithin(double seconds);
    // These two are for a load that has finished, or is on a thread.
    bool succeeded() const;
    /// Throws what the reading threw.
    const OpenedFiles& result() const { return task_.value().result(); }

private:
    void open(ModelReader readModel);

    Sources sources_;
    PixelSize picture_;
    Adjustment adjust_;
    FileTime startTime_ = FileTime::clock::now();
    Stopwatch stopwatch_;
    LoadProgress progress_;
    std::unique_ptr<Errand> errand_;
    std::optional<Task<OpenedFiles>> task_; ///< last, so that the thread ends before the rest goes
};

} // namespace viewlab
