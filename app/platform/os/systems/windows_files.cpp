// Paths, saving and locks on Windows. MinGW's std::filesystem knows neither links nor \\server\share, and
// rounds times to seconds.
#include "base/text.h"
#include "platform/os/file_lock.h"
#include "platform/os/systems/win32.h"

#include <algorithm>

namespace viewlab {
namespace {

constexpr DWORD kShareAll = FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE;

using Handle = std::unique_ptr<void, decltype(&CloseHandle)>;

/// Null if it fails.
Handle openHandle(const Path& path, DWORD access, DWORD sharing, DWORD disposition, DWORD flags) {
    HANDLE handle = CreateFileW(path.c_str(), access, sharing, nullptr, disposition, flags, nullptr);
    return {handle != INVALID_HANDLE_VALUE ? handle : nullptr, CloseHandle};
}

/// Of a file or a folder, behind any link, and in nobody's way.
Handle handleToAsk(const Path& path) {
    return openHandle(path, 0, kShareAll, OPEN_EXISTING, FILE_FLAG_BACKUP_SEMANTICS);
}

std::error_code lastSystemError() {
    return {static_cast<int>(GetLastError()), std::system_category()};
}

/// Windows removes ".." by its spelling, before it looks at the disk.
std::wstring fullName(const Path& path) {
    const std::wstring full = filledBy([&](wchar_t* buffer, DWORD size) {
        return GetFullPathNameW(path.empty() ? L"." : path.c_str(), size, buffer, nullptr);
    });
    const bool spareSlash = full.ends_with(L'\\') && !full.ends_with(L":\\");
    return full.empty() ? path.native() : full.substr(0, full.size() - (spareSlash ? 1 : 0));
}

/// The name that the disk has for it. Empty if it is not there.
std::wstring finalName(const Path& path) {
    const Handle handle = handleToAsk(path);
    std::wstring name = filledBy([&](wchar_t* buffer, DWORD size) {
        return handle ? GetFinalPathNameByHandleW(handle.get(), buffer, size, 0) : 0;
    });
    return name.starts_with(LR"(\\?\UNC\)") ? name.erase(2, 6) : name.erase(0, 4);
}

/// Creates the file, which must not exist, and returns once its bytes are on the disk.
std::error_code writeNewFile(const Path& path, const PieceSource& source) {
    const Handle file = openHandle(path, GENERIC_WRITE, 0, CREATE_NEW, FILE_ATTRIBUTE_NORMAL);
    bool good = file != nullptr;
    for (std::string_view bytes; good;) {
        if (bytes.empty()) {
            const std::optional<std::string_view> piece = source();
            if (!piece) {
                return {errno, std::generic_category()};
            }
            if (bytes = *piece; bytes.empty()) {
                break;
            }
        }
        constexpr std::size_t kMostAtOnce = 1 << 24;
        DWORD written = 0;
        good = WriteFile(file.get(), bytes.data(), static_cast<DWORD>(std::min(bytes.size(), kMostAtOnce)),
                         &written, nullptr) != 0;
        bytes.remove_prefix(written);
    }
    return good && FlushFileBuffers(file.get()) != 0 ? std::error_code() : lastSystemError();
}

/// A shared file must not become private by being saved, nor a private one shared.
void copyPermissions(const Path& from, const Path& to) {
    DWORD size = 0;
    GetFileSecurityW(from.c_str(), DACL_SECURITY_INFORMATION, nullptr, 0, &size);
    std::vector<char> permissions(size);
    if (GetFileSecurityW(from.c_str(), DACL_SECURITY_INFORMATION, permissions.data(), size, &size) != 0) {
        SetFileSecurityW(to.c_str(), DACL_SECURITY_INFORMATION, permissions.data());
    }
}

/// No file can be replaced while it is open, and virus scanners and indexers open each new one for a moment.
std::error_code moveWhenFree(const Path& from, const Path& to) {
    constexpr int kMostTries = 20;
    for (int tries = 1;; ++tries) {
        if (MoveFileExW(from.c_str(), to.c_str(), MOVEFILE_REPLACE_EXISTING | MOVEFILE_WRITE_THROUGH) != 0) {
            return {};
        }
        const DWORD error = GetLastError();
        if (tries == kMostTries || (error != ERROR_ACCESS_DENIED && error != ERROR_SHARING_VIOLATION)) {
            return lastSystemError();
        }
        Sleep(50);
    }
}

} // namespace

Path pathFromUtf8(std::string_view text) {
    return utf16FromUtf8(text);
}

std::string utf8(const Path& path) {
    return utf8FromUtf16(path.native());
}

Path resolvedPath(const Path& path) {
    // In the disk's own capitals, so that a scene finds its models on systems that tell them apart.
    const std::wstring full = fullName(path);
    const std::wstring onDisk = finalName(full);
    return CompareStringOrdinal(full.c_str(), -1, onDisk.c_str(), -1, TRUE) == CSTR_EQUAL ? onDisk : full;
}

Path realPath(const Path& path) {
    const Path full = fullName(path);
    if (const std::wstring onDisk = finalName(full); !onDisk.empty()) {
        return onDisk;
    }
    const bool atTheTop = !full.has_filename() || !networkHost(full).empty();
    return atTheTop ? full : realPath(full.parent_path()) / full.filename();
}

FileTime lastWriteTime(const Path& path) {
    FILETIME time{};
    if (const Handle handle = handleToAsk(path);
        !handle || GetFileTime(handle.get(), nullptr, nullptr, &time) == 0) {
        return FileTime::min();
    }
    using Ticks = std::chrono::duration<std::int64_t, std::ratio<1, 10'000'000>>;
    const Ticks since1601(std::int64_t{time.dwHighDateTime} << 32 | time.dwLowDateTime);
    const Ticks since1970 = since1601 - std::chrono::seconds(11'644'473'600);
    return FileTime(std::max(since1970, Ticks::zero()));
}

std::vector<Path> drives() {
    std::vector<Path> roots;
    wchar_t letter = L'A';
    for (DWORD bits = GetLogicalDrives(); bits != 0; bits >>= 1, ++letter) {
        if ((bits & 1) != 0) {
            roots.emplace_back(std::wstring{letter, L':', L'\\'});
        }
    }
    return roots;
}

std::string networkHost(const Path& path) {
    std::string name = lowerCase(utf8(path));
    std::ranges::replace(name, '\\', '/');
    // The prefixes \\?\, \\.\ and \??\ can reach any computer, so such a path is a host of its own.
    if (name.starts_with("//?") || name.starts_with("//.") || name.starts_with("/?\?/")) {
        return name;
    }
    return name.starts_with("//") ? name.substr(0, name.find('/', name.find_first_not_of('/'))) : "";
}

std::error_code replaceFile(const Path& path, const std::string& scratchName, const PieceSource& source) {
    const Path target = realPath(path);
    // Replacing a file needs only the folder's permission, so the file's own must be asked for.
    if (!openHandle(target, GENERIC_WRITE, kShareAll, OPEN_EXISTING, 0) &&
        GetLastError() == ERROR_ACCESS_DENIED) {
        return lastSystemError();
    }
    if (const DWORD marks = GetFileAttributesW(target.c_str());
        marks != INVALID_FILE_ATTRIBUTES && (marks & FILE_ATTRIBUTE_READONLY) != 0) {
        return std::make_error_code(std::errc::permission_denied);
    }
    const Path scratch = target.parent_path() / scratchName;
    std::error_code error = writeNewFile(scratch, source);
    if (!error) {
        copyPermissions(target, scratch);
        error = moveWhenFree(scratch, target);
    }
    if (error) {
        DeleteFileW(scratch.c_str());
    }
    return error;
}

std::unique_ptr<FileLock> FileLock::tryToTake(const Path& file) {
    Handle handle = openHandle(file, GENERIC_READ | GENERIC_WRITE, 0, OPEN_ALWAYS, FILE_FLAG_DELETE_ON_CLOSE);
    if (!handle && GetLastError() == ERROR_SHARING_VIOLATION) {
        return nullptr;
    }
    return std::unique_ptr<FileLock>(
        new FileLock(file, handle ? reinterpret_cast<std::intptr_t>(handle.release()) : -1));
}

FileLock::~FileLock() {
    if (descriptor_ != -1) {
        CloseHandle(reinterpret_cast<HANDLE>(descriptor_)); // NOLINT(performance-no-int-to-ptr): it was one
    }
}

} // namespace viewlab
