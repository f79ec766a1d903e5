#pragma once

#include "io/obj/block.h"

#include <condition_variable>
#include <deque>
#include <future>
#include <thread>

namespace viewlab::reader::obj {

/// Threads that parse blocks. They last for the whole file, because no thread can start while another loads
/// a library, as the one that opens the graphics driver does at the same time.
class BlockParsers {
public:
    /// With no threads, a block is parsed when its result is asked for.
    BlockParsers(unsigned threads, bool plainLineShortcut);
    BlockParsers(const BlockParsers&) = delete;
    BlockParsers& operator=(const BlockParsers&) = delete;
    ~BlockParsers();

    std::future<Block> parse(Block block);

private:
    void work();

    bool plainLineShortcut_;
    std::mutex mutex_;
    std::condition_variable changed_;
    std::deque<std::packaged_task<Block()>> waiting_;
    bool closing_ = false;
    std::vector<std::thread> threads_;
};

} // namespace viewlab::reader::obj
