#include "platform/os/files.h"

#include "base/error.h"

#include <fmt/format.h>

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <fstream>
#include <random>

#ifdef _WIN32
#include <io.h>
#else
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>
#endif

namespace viewlab {
namespace {

namespace fs = std::filesystem;

std::error_code lastSystemError() {
    return {errno, std::generic_category()};
}

/// Creates the file, which must not exist, and returns once its bytes are on the disk.
std::error_code writeNewFile(const Path& path, std::string_view bytes) {
#ifdef _WIN32
    std::FILE* file = _wfopen(path.c_str(), L"wbx");
    const auto sync = [&] { return _commit(_fileno(file)); };
#else
    std::FILE* file = std::fopen(path.c_str(), "wbx");
    const auto sync = [&] { return fsync(fileno(file)); };
#endif
    if (file == nullptr) {
        return lastSystemError();
    }
    std::error_code error;
    if (std::fwrite(bytes.data(), 1, bytes.size(), file) != bytes.size() || std::fflush(file) != 0 ||
        sync() != 0) {
        error = lastSystemError();
    }
    if (std::fclose(file) != 0 && !error) {
        error = lastSystemError();
    }
    return error;
}

/// Replacing a file needs only the folder's permission, so the file's own must be asked for. A file that
/// nobody may write is meant to stay, even though an administrator could write it.
std::error_code writeRefusal(const Path& path, fs::perms permissions) {
    using enum fs::perms;
    if ((permissions & (owner_write | group_write | others_write)) == none) {
        return std::make_error_code(std::errc::permission_denied);
    }
#ifdef _WIN32
    const bool allowed = _waccess(path.c_str(), 2) == 0;
#else
    const bool allowed = faccessat(AT_FDCWD, path.c_str(), W_OK, AT_EACCESS) == 0;
#endif
    return allowed ? std::error_code() : lastSystemError();
}

/// As far as this user may: a shared file must not become private by being saved.
void copyOwnership([[maybe_unused]] const Path& from, [[maybe_unused]] const Path& to) {
#ifndef _WIN32
    if (struct stat old = {};
        stat(from.c_str(), &old) == 0 && chown(to.c_str(), old.st_uid, old.st_gid) != 0) {
        [[maybe_unused]] const int groupAlone = chown(to.c_str(), static_cast<uid_t>(-1), old.st_gid);
    }
#endif
}

/// The file that a link stands for, even if it is not there yet.
Path behindLinks(Path path, std::error_code& error) {
    constexpr int kMostLinks = 40;
    for (int links = 0; !error; ++links) {
        if (std::error_code missing; !fs::is_symlink(path, missing)) {
            break;
        }
        path = path.parent_path() / fs::read_symlink(path, error);
        error = links == kMostLinks ? std::make_error_code(std::errc::too_many_symbolic_link_levels) : error;
    }
    return path;
}

void requireRegular(const Path& path, fs::file_status status) {
    if (!fs::is_regular_file(status)) {
        throw InputError(fmt::format("{}: this is {}, not an ordinary file", utf8(path),
                                     fs::is_directory(status) ? "a folder" : "a pipe or a device"));
    }
}

} // namespace

Path pathFromUtf8(std::string_view text) {
    return {std::u8string(text.begin(), text.end())};
}

std::string utf8(const Path& path) {
    const std::u8string text = path.u8string();
    return {text.begin(), text.end()};
}

Path resolvedPath(const Path& path) {
    std::error_code error;
    // Windows removes ".." by its spelling, and so does its absolute().
    const Path whole = fs::absolute(path.empty() ? "." : path, error);
    Path resolved = whole.root_path();
    for (const Path& part : whole.relative_path()) {
        if (part == "..") {
            const Path target = fs::is_symlink(resolved, error) ? fs::canonical(resolved, error) : Path();
            resolved = (target.empty() ? resolved : target).parent_path();
        } else if (!part.empty() && part != ".") {
            resolved /= part;
        }
    }
    return whole.empty() ? path : resolved;
}

Path pathFromFolder(const Path& folder, const Path& file) {
    std::error_code ignored;
    const Path realFolder = fs::weakly_canonical(folder, ignored);
    const Path realFile = fs::weakly_canonical(file.parent_path(), ignored) / file.filename();
    const auto stepsUp = [](const Path& path) { return std::count(path.begin(), path.end(), ".."); };
    Path best = file;
    for (const Path& relative : {file.lexically_relative(folder), file.lexically_relative(realFolder),
                                 realFile.lexically_relative(realFolder)}) {
        const Path reached = resolvedPath(folder / relative);
        const bool arrives = !relative.empty() && // it is empty from another drive
                             fs::weakly_canonical(reached.parent_path(), ignored) == realFile.parent_path();
        if (arrives && (best.is_absolute() || stepsUp(relative) < stepsUp(best))) {
            best = relative;
        }
    }
    return best;
}

std::uintmax_t regularFileSize(const Path& path) {
    std::error_code error;
    const fs::file_status status = fs::status(path, error);
    if (!error) {
        requireRegular(path, status);
        const std::uintmax_t size = fs::file_size(path, error);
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
    std::string bytes(size, '\0');
    stream.read(bytes.data(), static_cast<std::streamsize>(size));
    if (!stream.is_open() || stream.bad()) {
        throw InputError(fmt::format("{}: {}", utf8(path), lastSystemError().message()));
    }
    bytes.resize(static_cast<std::size_t>(stream.gcount()));
    return bytes;
}

void writeFileAtomically(const Path& path, std::string_view bytes) {
    std::error_code ignored;
    const fs::file_status old = fs::status(path, ignored);
    std::error_code error;
    const Path target = behindLinks(path, error);
    if (fs::exists(old)) {
        requireRegular(path, old);
        error = writeRefusal(target, old.permissions());
    }
    const Path scratch = target.parent_path() / fmt::format(".viewlab-{:08x}.tmp", std::random_device{}());
    if (!error) {
        error = writeNewFile(scratch, bytes);
    }
    if (!error) {
        if (fs::exists(old)) {
            copyOwnership(target, scratch);
            fs::permissions(scratch, old.permissions(), ignored);
        }
        fs::rename(scratch, target, error);
    }
    if (error) {
        fs::remove(scratch, ignored);
        throw InputError(fmt::format("{}: cannot be written: {}", utf8(path), error.message()));
    }
}

} // namespace viewlab
