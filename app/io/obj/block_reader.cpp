#include "io/obj/block_reader.h"

#include "base/limits.h"
#include "io/model/file_stream.h"
#include "io/model/problems.h"
#include "io/obj/statements.h"

#include <fmt/format.h>

#include <algorithm>
#include <cerrno>

namespace viewlab::reader::obj {
namespace {

/// The length of the longest start of the text that surely ends with a statement; 0 if there is none.
std::size_t wholeStatementBytes(std::string_view text) {
    if (text.find('\n') == std::string_view::npos && text.find('\r') == std::string_view::npos) {
        return 0; // much quicker than the search backwards
    }
    for (std::size_t end = text.size(); end > 0; --end) {
        const std::string_view after = text.substr(end);
        // A CR may turn out to be the start of CR LF or CR CR LF.
        if (!isLineEnd(text[end - 1]) ||
            (text[end - 1] == '\r' && (after.size() < 2 || lineEndBytes(text.substr(end - 1)) > 1))) {
            continue;
        }
        std::size_t lineEnd = end - 1;
        while (lineEnd > 0 && lineEndBytes(text.substr(lineEnd - 1)) == end - lineEnd + 1 &&
               text[lineEnd - 1] == '\r') {
            --lineEnd;
        }
        std::size_t lineStart = lineEnd;
        while (lineStart > 0 && !isLineEnd(text[lineStart - 1])) {
            --lineStart;
        }
        if (!trimBlanks(text.substr(lineStart, lineEnd - lineStart)).ends_with('\\')) {
            return end;
        }
    }
    return 0;
}

} // namespace

BlockReader::BlockReader(const Path& path, std::size_t blockBytes)
    : fileBytes_(openModelFile(path, stream_)), blockBytes_(std::max<std::size_t>(blockBytes, 1)) {
    std::string head;
    fill(head, 0, 4096);
    encoding_ = detectEncoding(head);
    bytesRead_ = encoding_.markBytes;
    stream_.clear();
    stream_.seekg(static_cast<std::streamoff>(bytesRead_));
}

void BlockReader::fill(std::string& bytes, std::size_t offset, std::size_t count) {
    count = static_cast<std::size_t>(std::min<std::uintmax_t>(count, fileBytes_ - bytesRead_));
    bytes.resize(offset + count);
    stream_.read(bytes.data() + offset, static_cast<std::streamsize>(count));
    if (stream_.bad()) {
        throwSystemFault();
    }
    const auto got = static_cast<std::size_t>(stream_.gcount());
    bytesRead_ += got;
    if (got < count) { // the file is being written anew
        bytes.resize(offset + got);
        fileBytes_ = bytesRead_;
        endsMidLine_ = true;
    }
}

void BlockReader::read(std::string& text) {
    // Overwriting, not clearing, spares the string from zeroing what is about to be read.
    std::size_t size = carried_.size();
    text.replace(0, size, carried_);
    for (;;) {
        if (size > limits::kModelLineBytes) {
            throw Fault(1, fmt::format("the line is longer than the limit of {} MiB",
                                       limits::kModelLineBytes / limits::kMiB));
        }
        // Doubling keeps the search for the end of a long line linear.
        const std::size_t count = std::min(std::max(blockBytes_, size), limits::kModelLineBytes + 1 - size);
        if (encoding_.unitBytes == 1) {
            fill(text, size, count);
        } else {
            text.resize(size);
            fill(undecoded_, undecoded_.size(), count);
            undecoded_.erase(0, appendDecoded(text, undecoded_, encoding_));
        }
        size = text.size();
        if (finished()) {
            endsMidLine_ = endsMidLine_ || !undecoded_.empty() || (size > 0 && !isLineEnd(text.back()));
            text += '\n';
            return;
        }
        if (const std::size_t cut = wholeStatementBytes(text); cut > 0) {
            carried_.assign(text, cut);
            text.resize(cut);
            return;
        }
    }
}

} // namespace viewlab::reader::obj
