#pragma once

#include <functional>
#include <future>
#include <memory>
#include <optional>
#include <string>

// All work that must not hold up the window starts here. A browser gives an ordinary page no threads.

namespace viewlab {

/// How many threads can run at once. 0 if none can be started.
unsigned threadCount();

/// Where there are no threads: runs the work once the present frame is on screen.
void runBetweenFrames(std::function<void()> work);

enum class Start { Now, WhenNeeded };

/// Work on a thread of its own, or where there are none between two frames. Destroying it waits for the
/// thread.
template <class Result>
class Task {
public:
    template <class Work>
    explicit Task(Work work, Start start = Start::Now)
        : result_(std::make_shared<std::shared_future<Result>>(
              std::async(start == Start::Now && threadCount() > 0 ? std::launch::async | std::launch::deferred
                                                                  : std::launch::deferred,
                         std::move(work)))) {
        if (start == Start::Now &&
            result_->wait_for(std::chrono::seconds(0)) == std::future_status::deferred) {
            runBetweenFrames([wanted = std::weak_ptr(result_)] {
                if (const auto result = wanted.lock()) {
                    result->wait();
                }
            });
        }
    }

    bool finishesWithin(double seconds) const {
        return result_->wait_for(std::chrono::duration<double>(seconds)) == std::future_status::ready;
    }
    /// Waits for the work, or does it. Throws what it threw.
    decltype(auto) result() const { return result_->get(); }

private:
    std::shared_ptr<std::shared_future<Result>> result_;
};

/// It shares nothing with its caller but the files. `report` takes the share that is done.
using ErrandWork = std::string (*)(std::string_view request, const std::function<void(float)>& report);

/// Long work in a second copy of the program, for where there are no threads. Destroying it stops the work.
class Errand {
public:
    virtual ~Errand() = default;

    virtual float fraction() const = 0;
    virtual bool finished() const = 0;
    /// Absent if it has not finished, or the copy could not be started or has failed.
    virtual std::optional<std::string> takeReply() = 0;
};

/// Null where there are threads.
std::unique_ptr<Errand> sendErrand(ErrandWork work, std::string_view request);

} // namespace viewlab
