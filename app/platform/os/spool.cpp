#include "platform/os/spool.h"

#include "base/error.h"
#include "platform/os/system.h"

#include <fmt/format.h>

#include <cerrno>

namespace viewlab {

Spool::Spool(Path target) : target_(std::move(target)) {
    // Beside the target, so that a folder that cannot be written is found before the work.
    const Path folder =
        systemHabits().isPage ? std::filesystem::temp_directory_path() : target_.parent_path();
    scratch_ = folder / newScratchName();
    stream_.open(scratch_, std::ios::binary | std::ios::in | std::ios::out | std::ios::trunc);
    requireGood();
    std::error_code refusedOnWindows; // elsewhere, not even a killed program now leaves it behind
    std::filesystem::remove(scratch_, refusedOnWindows);
}

Spool::~Spool() {
    stream_.close();
    std::error_code ignored;
    std::filesystem::remove(scratch_, ignored);
}

void Spool::requireGood() const {
    if (!stream_) {
        throw InputError(
            fmt::format("{}: cannot be written: {}", utf8(target_), std::generic_category().message(errno)));
    }
}

void Spool::append(std::string_view bytes) {
    stream_.write(bytes.data(), static_cast<std::streamsize>(bytes.size()));
    requireGood();
    size_ += bytes.size();
}

void Spool::finish() {
    stream_.flush();
    stream_.seekg(0);
    requireGood();
    std::string piece(std::size_t{1} << 16U, '\0');
    writeFileAtomically(target_, PieceSource([&]() -> std::optional<std::string_view> {
                            piece.resize(
                                static_cast<std::size_t>(std::min<std::uint64_t>(size_, piece.size())));
                            size_ -= piece.size();
                            if (!stream_.read(piece.data(), static_cast<std::streamsize>(piece.size()))) {
                                return std::nullopt;
                            }
                            return piece;
                        }));
}

} // namespace viewlab
