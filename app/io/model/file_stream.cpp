#include "io/model/file_stream.h"

#include "base/encoding.h"
#include "base/limits.h"

#include <fast_float/fast_float.h>
#include <fmt/format.h>

#include <utility>

namespace viewlab::reader {

void throwSystemFault() {
    throw Fault(0, std::generic_category().message(errno));
}

std::uintmax_t openModelFile(const Path& path, std::ifstream& stream) {
    const std::uintmax_t bytes = regularFileSize(path);
    if (bytes > limits::kModelBytes) {
        throw Fault(0, fmt::format("the file has {} bytes, and the limit is {}", bytes, limits::kModelBytes));
    }
    stream.open(path, std::ios::binary);
    if (!stream) {
        throwSystemFault();
    }
    return bytes;
}

FileStream::FileStream(const Path& path, const Stage& stage)
    : stage_(stage), fileBytes_(openModelFile(path, stream_)), unread_(fileBytes_) {
    if (fileBytes_ == 0) {
        throw Fault(0, "the file is empty");
    }
}

void FileStream::refill(std::size_t count) {
    constexpr std::size_t kPiece = std::size_t{1} << 18U;
    if (unread_ == 0) {
        return;
    }
    buffer_.erase(0, buffer_.size() - rest_.size());
    std::size_t filled = buffer_.size();
    buffer_.resize(
        static_cast<std::size_t>(std::min<std::uintmax_t>(std::max(count, kPiece), filled + unread_)));
    while (filled < buffer_.size() && unread_ > 0) {
        stage_.report(fileBytes_ - unread_, fileBytes_);
        stream_.read(&buffer_[filled],
                     static_cast<std::streamsize>(std::min(buffer_.size() - filled, 16 * kPiece)));
        if (stream_.bad()) {
            throwSystemFault();
        }
        const auto got = static_cast<std::size_t>(stream_.gcount());
        filled += got;
        unread_ = stream_.eof() ? 0 : unread_ - got; // it may be being written anew
    }
    buffer_.resize(filled);
    rest_ = buffer_;
}

std::string FileStream::takeWhole() {
    refill(static_cast<std::size_t>(std::min<std::uintmax_t>(fileBytes_, buffer_.max_size())));
    rest_ = {};
    return std::exchange(buffer_, {});
}

void FileStream::beginText() {
    if (const Encoding encoding = detectEncoding(peek(4096)); encoding.unitBytes == 1) {
        take(encoding.markBytes);
    } else {
        buffer_ = decodeText(takeWhole());
        rest_ = buffer_;
    }
}

std::optional<std::string_view> FileStream::takeLine() {
    if (tookCarriageReturn() && peek(1) == "\n") {
        take(1);
    }
    for (std::size_t searched = 0; searched <= limits::kModelLineBytes; refill(2 * searched + 1)) {
        searched = std::find_if(rest_.begin() + static_cast<std::ptrdiff_t>(searched), rest_.end(),
                                [](char c) { return c == '\n' || c == '\r'; }) -
                   rest_.begin();
        if (bytesLeft() == 0) {
            return std::nullopt;
        }
        if (searched < rest_.size() || unread_ == 0) {
            const std::string_view text = rest_.substr(0, searched);
            lineEnd_ = searched < rest_.size() ? rest_[searched] : '\0';
            rest_.remove_prefix(std::min(searched + 1, rest_.size()));
            ++line_;
            return text;
        }
    }
    throw Fault(line_ + 1,
                fmt::format("the line is longer than the limit of {} bytes", limits::kModelLineBytes));
}

std::optional<double> numberIn(std::string_view word) {
    const auto parsed = [](std::string_view text) {
        double value = 0.0;
        const char* const end = text.data() + text.size();
        return !text.empty() && fast_float::from_chars(text.data(), end, value).ptr == end
                   ? std::optional(value)
                   : std::nullopt;
    };
    if (const std::optional<double> plain = parsed(word)) {
        return plain;
    }
    std::string respelled(word.substr(word.starts_with('+') ? 1 : 0));
    std::ranges::replace(respelled, ',', '.');
    // Old Microsoft libraries print 1.#INF and 1.#QNAN.
    return respelled.find(".#") != std::string::npos ? std::numeric_limits<double>::quiet_NaN()
                                                     : parsed(respelled);
}

} // namespace viewlab::reader
