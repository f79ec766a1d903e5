#pragma once

#include "base/encoding.h"
#include "platform/os/files.h"

#include <fstream>

namespace viewlab::reader::obj {

/// Hands out a file in blocks of whole statements, at one byte a unit, so that each can be parsed alone.
class BlockReader {
public:
    /// Throws InputError or Fault if the file cannot be opened or is too large.
    BlockReader(const Path& path, std::size_t blockBytes);

    /// Replaces `text` with the next block, which ends in a line end. Throws Fault, with the line counted
    /// from the start of that block.
    void read(std::string& text);

    bool finished() const { return bytesRead_ >= fileBytes_; }
    std::uintmax_t fileBytes() const { return fileBytes_; }
    std::uintmax_t bytesRead() const { return bytesRead_; }
    bool endsMidLine() const { return endsMidLine_; }

private:
    /// Reads into `bytes` from `offset` on, and cuts it off after what came.
    void fill(std::string& bytes, std::size_t offset, std::size_t count);

    std::ifstream stream_;
    std::uintmax_t fileBytes_;
    std::uintmax_t bytesRead_ = 0;
    std::size_t blockBytes_;
    Encoding encoding_;
    std::string undecoded_;
    std::string carried_; ///< the start of the next block
    bool endsMidLine_ = false;
};

} // namespace viewlab::reader::obj
