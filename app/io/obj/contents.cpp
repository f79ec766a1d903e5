#include "io/obj/contents.h"

#include "io/obj/block_joiner.h"
#include "io/obj/block_parsers.h"
#include "io/obj/block_reader.h"
#include "platform/os/background.h"

#include <algorithm>

namespace viewlab::reader::obj {

Contents readContents(const Path& path, const ObjTuning& tuning, Warnings& warnings, const Stage& stage) {
    BlockReader reader(path, tuning.blockBytes);
    Contents contents;
    BlockJoiner joiner(contents, warnings, reader.fileBytes());

    const unsigned threads = threadCount() == 0 ? 0 : std::clamp(threadCount(), 2U, 8U);
    BlockParsers parsers(reader.fileBytes() > tuning.blockBytes ? threads : 0, tuning.plainLineShortcut);
    const std::size_t mostInFlight = threads + 2;
    std::deque<std::future<Block>> inFlight;
    const auto joinOldest = [&] {
        Block block = inFlight.front().get();
        inFlight.pop_front();
        joiner.append(block);
        stage.report(block.endInFile, reader.fileBytes());
        return block;
    };
    for (bool more = !reader.finished(); more;) {
        Block block = inFlight.size() < mostInFlight ? Block() : joinOldest();
        block.reset();
        try {
            reader.read(block.text);
        } catch (const Fault& fault) {
            // It waits its turn, since only then is its line known.
            block.text.clear();
            block.fault = fault;
        }
        block.endInFile = reader.bytesRead();
        more = !reader.finished() && !block.fault;
        inFlight.push_back(parsers.parse(std::move(block)));
    }
    while (!inFlight.empty()) {
        joinOldest();
    }
    joiner.finish();
    contents.endsMidLine = reader.endsMidLine();
    return contents;
}

} // namespace viewlab::reader::obj
