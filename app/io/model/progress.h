#pragma once

#include <atomic>
#include <cstdint>
#include <functional>

namespace viewlab {

/// Shared between a load and the thread that watches it.
struct LoadProgress {
    std::atomic<float> fraction{0.0F};
    std::atomic<bool> cancelRequested{false};
    std::function<void(float)> listener; ///< hears each new fraction, for a watcher that shares no memory
};

/// Thrown by a load that was asked to stop.
class LoadCancelled : public std::exception {};

} // namespace viewlab

namespace viewlab::reader {

/// One stretch of the progress bar. Each call throws LoadCancelled if the load has been asked to stop.
struct Stage {
    LoadProgress* progress = nullptr;
    double from = 0.0;
    double to = 1.0;

    void checkCancel() const {
        if (progress != nullptr && progress->cancelRequested) {
            throw LoadCancelled();
        }
    }
    void report(std::uint64_t done, std::uint64_t total) const {
        checkCancel();
        if (progress != nullptr && total > 0) {
            progress->fraction = static_cast<float>(from + (to - from) * static_cast<double>(done) /
                                                               static_cast<double>(total));
            if (progress->listener) {
                progress->listener(progress->fraction);
            }
        }
    }
    /// Cheap enough for every turn of a tight loop.
    void tick(std::uint64_t done, std::uint64_t total) const {
        if (done % 16384 == 0) {
            report(done, total);
        }
    }
    Stage part(int index, int count) const {
        const double step = (to - from) / count;
        return {progress, from + step * index, from + step * (index + 1)};
    }
};

} // namespace viewlab::reader
