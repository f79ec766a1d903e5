#pragma once

#include <chrono>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

namespace viewlab {

using Path = std::filesystem::path;

using FileTime = std::chrono::system_clock::time_point;

// Each system has its own pathFromUtf8, utf8, resolvedPath and lastWriteTime.

/// Where names are Unicode, bytes that are not UTF-8 become replacement marks.
Path pathFromUtf8(std::string_view text);
std::string utf8(const Path& path);

/// With "/" between its parts, for files and JSON that travel between systems.
std::string portableUtf8(const Path& path);

/// The absolute path, without "." or "..", of the file that the system would open. There ".." after a linked
/// folder leads to the parent of the link's target. Links that no ".." undoes stay as they are.
Path resolvedPath(const Path& path);

/// As finely as the disk keeps it. For a missing file, the earliest of times.
FileTime lastWriteTime(const Path& path);

/// A path that leads from the folder to the file with the fewest steps up; an absolute one if none does.
Path pathFromFolder(const Path& folder, const Path& file);

/// The size of an ordinary file. Throws InputError for a missing file, a folder, a pipe or a device.
std::uintmax_t regularFileSize(const Path& path);

/// A whole ordinary file. Throws InputError if it cannot be read or is larger than `maxBytes`.
std::string readFile(const Path& path, std::size_t maxBytes);

/// Replaces the file in one step: whatever happens, it holds all the old bytes or all the new ones.
/// Throws InputError with the cause.
void writeFileAtomically(const Path& path, std::string_view bytes);

/// A hidden, random name for a file that is still being written.
std::string newScratchName();

/// Gives the next piece of a file's bytes, which holds until the next call. An empty piece is the end, and
/// none is a failure, with its cause in errno.
using PieceSource = std::function<std::optional<std::string_view>()>;

void writeFileAtomically(const Path& path, const PieceSource& source);

} // namespace viewlab
