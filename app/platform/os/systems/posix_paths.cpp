// Paths on Linux and macOS, and in the browser.
#include "platform/os/system.h"

namespace viewlab {

namespace fs = std::filesystem;

Path pathFromUtf8(std::string_view text) {
    return text;
}

std::string utf8(const Path& path) {
    return path.native();
}

Path resolvedPath(const Path& path) {
    std::error_code error;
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

Path realPath(const Path& path) {
    std::error_code ignored;
    return fs::weakly_canonical(path, ignored);
}

FileTime lastWriteTime(const Path& path) {
    std::error_code error;
    const fs::file_time_type time = fs::last_write_time(path, error);
    return error ? FileTime::min()
                 : std::chrono::time_point_cast<FileTime::duration>(std::chrono::file_clock::to_sys(time));
}

std::vector<Path> drives() {
    return {};
}

std::string networkHost(const Path& /*path*/) {
    return {};
}

} // namespace viewlab
