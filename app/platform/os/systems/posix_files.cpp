// Saving and locks on Linux and macOS.
#include "platform/os/file_lock.h"
#include "platform/os/system.h"

#include <cerrno>
#include <cstdio>
#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

namespace viewlab {
namespace {

namespace fs = std::filesystem;

std::error_code lastSystemError() {
    return {errno, std::generic_category()};
}

/// Creates the file, which must not exist, and returns once its bytes are on the disk.
std::error_code writeNewFile(const Path& path, const PieceSource& source) {
    std::FILE* file = std::fopen(path.c_str(), "wbx");
    if (file == nullptr) {
        return lastSystemError();
    }
    std::error_code error;
    std::optional<std::string_view> piece = source();
    while (piece && !piece->empty() && std::fwrite(piece->data(), 1, piece->size(), file) == piece->size()) {
        piece = source();
    }
    if (!piece || !piece->empty() || std::fflush(file) != 0 || fsync(fileno(file)) != 0) {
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
    const bool allowed = faccessat(AT_FDCWD, path.c_str(), W_OK, AT_EACCESS) == 0;
    return allowed ? std::error_code() : lastSystemError();
}

/// As far as this user may: a shared file must not become private by being saved.
void copyOwnership(const Path& from, const Path& to) {
    if (struct stat old = {};
        stat(from.c_str(), &old) == 0 && chown(to.c_str(), old.st_uid, old.st_gid) != 0) {
        [[maybe_unused]] const int groupAlone = chown(to.c_str(), static_cast<uid_t>(-1), old.st_gid);
    }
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

} // namespace

std::error_code replaceFile(const Path& path, const std::string& scratchName, const PieceSource& source) {
    std::error_code ignored;
    const fs::file_status old = fs::status(path, ignored);
    std::error_code error;
    const Path target = behindLinks(path, error);
    if (fs::exists(old)) {
        error = writeRefusal(target, old.permissions());
    }
    const Path scratch = target.parent_path() / scratchName;
    if (!error) {
        error = writeNewFile(scratch, source);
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
    }
    return error;
}

std::unique_ptr<FileLock> FileLock::tryToTake(const Path& file) {
    const int descriptor = open(file.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0600);
    if (descriptor >= 0 && flock(descriptor, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
        close(descriptor);
        return nullptr;
    }
    return std::unique_ptr<FileLock>(new FileLock(file, descriptor));
}

FileLock::~FileLock() {
    if (descriptor_ != -1) {
        unlink(file_.c_str());
        close(static_cast<int>(descriptor_));
    }
}

} // namespace viewlab
