#pragma once

#include "io/model/problems.h"
#include "io/model/progress.h"

#include <bit>
#include <cstring>
#include <fstream>

namespace viewlab::reader {

/// Opens a model's file, and gives its size. Throws InputError, or Fault if it is past the limit.
std::uintmax_t openModelFile(const Path& path, std::ifstream& stream);
/// With the cause in errno.
[[noreturn]] void throwSystemFault();

/// A file from front to back, with little of it in memory. What it gives holds until the next call.
class FileStream {
public:
    /// Throws Fault for an empty file.
    FileStream(const Path& path, const Stage& stage);

    std::uintmax_t bytesLeft() const { return rest_.size() + unread_; }
    /// Fewer only at the end.
    std::string_view peek(std::size_t count) {
        if (rest_.size() < count) {
            refill(count);
        }
        return rest_.substr(0, count);
    }
    std::string_view take(std::size_t count) {
        const std::string_view bytes = peek(count);
        rest_.remove_prefix(bytes.size());
        return bytes;
    }
    /// Of a file of which nothing has been taken.
    std::string takeWhole();

    /// Passes over a byte-order mark, and turns UTF-16 and UTF-32 into UTF-8.
    void beginText();
    /// Up to the next LF or CR, which is taken too. Absent at the end of the file.
    std::optional<std::string_view> takeLine();
    /// The last that was taken.
    LineNumber line() const { return line_; }
    /// The LF of a CR LF is taken with the next line, since what follows a lone CR may be no text.
    bool tookCarriageReturn() const { return lineEnd_ == '\r'; }
    bool endedMidLine() const { return lineEnd_ == '\0'; }

private:
    void refill(std::size_t count);

    std::ifstream stream_;
    Stage stage_;
    std::uintmax_t fileBytes_;
    std::uintmax_t unread_;
    std::string buffer_;
    std::string_view rest_;
    LineNumber line_ = 0;
    char lineEnd_ = '\n';
};

static_assert(std::endian::native == std::endian::little);

template <class Value>
Value fromLittleEndian(const char* bytes) {
    Value value;
    std::memcpy(&value, bytes, sizeof value);
    return value;
}

/// Takes the first word off a line; empty if there is none.
inline std::string_view nextWord(std::string_view& line) {
    const auto isBlank = [](char c) { return static_cast<unsigned char>(c) <= ' '; };
    const char* const last = line.data() + line.size();
    const char* const start = std::find_if_not(line.data(), last, isBlank);
    const char* const end = std::find_if(start, last, isBlank);
    line = {end, last};
    return {start, end};
}

/// A word as a number, with a decimal point or comma. It may be NaN or infinite.
std::optional<double> numberIn(std::string_view word);

} // namespace viewlab::reader
