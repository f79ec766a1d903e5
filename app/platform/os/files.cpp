#include "platform/os/files.h"

#include "base/error.h"
#include "platform/os/system.h"

#include <fmt/format.h>

#include <algorithm>
#include <cerrno>
#include <fstream>
#include <random>
#include <utility>

namespace viewlab {
namespace {

namespace fs = std::filesystem;

void requireRegular(const Path& path, fs::file_status status) {
    if (!fs::is_regular_file(status)) {
        throw InputError(fmt::format("{}: this is {}, not an ordinary file", utf8(path),
                                     fs::is_directory(status) ? "a folder" : "a pipe or a device"));
    }
}

} // namespace

std::string portableUtf8(const Path& path) {
    std::string text = utf8(path);
    std::ranges::replace(text, static_cast<char>(Path::preferred_separator), '/');
    return text;
}

Path pathFromFolder(const Path& folder, const Path& file) {
    const Path realFolder = realPath(folder);
    const Path realFile = realPath(file.parent_path()) / file.filename();
    const auto stepsUp = [](const Path& path) { return std::count(path.begin(), path.end(), ".."); };
    std::optional<Path> best;
    for (const Path& relative : {file.lexically_relative(folder), file.lexically_relative(realFolder),
                                 realFile.lexically_relative(realFolder)}) {
        const Path reached = resolvedPath(folder / relative);
        const bool arrives = !relative.empty() && // it is empty from another drive
                             realPath(reached.parent_path()) == realFile.parent_path();
        if (arrives && (!best || stepsUp(relative) < stepsUp(*best))) {
            best = relative;
        }
    }
    return best.value_or(file);
}

std::uintmax_t regularFileSize(const Path& path) {
    std::error_code error;
    const fs::file_status status = fs::status(path, error);
    if (!error) {
        requireRegular(path, status);
        std::uintmax_t size = fs::file_size(path, error);
        if (size == 0) {
            size = fs::file_size(realPath(path), error); // Windows's C library gives 0 for a link
        }
        if (!error) {
            return size;
        }
    }
    throw InputError(fmt::format("{}: {}", utf8(path), error.message()));
}

std::string readFile(const Path& path, std::size_t maxBytes) {
    const std::uintmax_t size = regularFileSize(path);
    if (size > maxBytes) {
        throw InputError(
            fmt::format("{}: the file has {} bytes, and the limit is {}", utf8(path), size, maxBytes));
    }
    std::ifstream stream(path, std::ios::binary);
    std::string bytes(static_cast<std::size_t>(size), '\0');
    stream.read(bytes.data(), static_cast<std::streamsize>(size));
    if (!stream.is_open() || stream.bad()) {
        throw InputError(fmt::format("{}: {}", utf8(path), std::generic_category().message(errno)));
    }
    bytes.resize(static_cast<std::size_t>(stream.gcount()));
    return bytes;
}

std::string newScratchName() {
    return fmt::format(".viewlab-{:08x}.tmp", std::random_device{}());
}

void writeFileAtomically(const Path& path, std::string_view bytes) {
    writeFileAtomically(path, PieceSource([&bytes] { return std::exchange(bytes, {}); }));
}

void writeFileAtomically(const Path& path, const PieceSource& source) {
    std::error_code ignored;
    if (const fs::file_status old = fs::status(path, ignored); fs::exists(old)) {
        requireRegular(path, old);
    }
    if (const auto error = replaceFile(path, newScratchName(), source)) {
        throw InputError(fmt::format("{}: cannot be written: {}", utf8(path), error.message()));
    }
}

} // namespace viewlab
