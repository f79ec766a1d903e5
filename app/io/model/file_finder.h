#pragma once

#include "platform/os/files.h"

#include <map>
#include <optional>
#include <span>
#include <unordered_map>
#include <vector>

namespace viewlab::reader {

/// Undoes the "\ " of a shell and the %20 of a web address.
std::string unescapedName(std::string_view name);

/// Finds the files that a model names, although the names were written on another machine.
class FileFinder {
public:
    /// Tries each spelling of a name as it is from each folder; then ever shorter ends of it in any letter
    /// case; then its last part in the usual texture folders. What it finds may be a folder or a device.
    std::optional<Path> find(std::span<const std::string> spellings, std::span<const Path> folders);

    /// Where a file that was not found would most likely appear.
    static Path expectedPlace(std::string_view written, const Path& folder);

private:
    std::optional<Path> search(const std::string& name, std::span<const Path> folders);
    std::optional<Path> descend(Path folder, std::span<const std::string_view> parts);

    /// The entries of each folder seen, by their names in small letters.
    std::map<Path, std::unordered_map<std::string, Path>> listings_;
};

} // namespace viewlab::reader
