#include "io/obj/block_parsers.h"

namespace viewlab::reader::obj {

BlockParsers::BlockParsers(unsigned threads, bool plainLineShortcut) : plainLineShortcut_(plainLineShortcut) {
    threads_.reserve(threads);
    try {
        while (threads_.size() < threads) {
            threads_.emplace_back(&BlockParsers::work, this);
        }
    } catch (const std::system_error&) {
        // Those that did start are enough.
    }
}

BlockParsers::~BlockParsers() {
    {
        const std::lock_guard lock(mutex_);
        closing_ = true;
    }
    changed_.notify_all();
    for (std::thread& thread : threads_) {
        thread.join();
    }
}

std::future<Block> BlockParsers::parse(Block block) {
    auto job = [shortcut = plainLineShortcut_, own = std::move(block)]() mutable {
        parseBlock(own, shortcut);
        return std::move(own);
    };
    if (threads_.empty()) {
        return std::async(std::launch::deferred, std::move(job));
    }
    const std::lock_guard lock(mutex_);
    changed_.notify_one();
    return waiting_.emplace_back(std::move(job)).get_future();
}

void BlockParsers::work() {
    for (;;) {
        std::unique_lock lock(mutex_);
        changed_.wait(lock, [this] { return closing_ || !waiting_.empty(); });
        if (closing_) {
            return;
        }
        std::packaged_task<Block()> job = std::move(waiting_.front());
        waiting_.pop_front();
        lock.unlock();
        job();
    }
}

} // namespace viewlab::reader::obj
