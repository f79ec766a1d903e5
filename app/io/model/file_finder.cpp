#include "io/model/file_finder.h"

#include "base/encoding.h"
#include "base/text.h"

#include <algorithm>
#include <charconv>

namespace viewlab::reader {
namespace {

constexpr std::size_t kLongestPath = 4096;

std::string withSlashes(std::string_view name) {
    std::string text = nameAsUtf8(name.substr(0, kLongestPath));
    std::ranges::replace(text, '\\', '/');
    return text;
}

bool isThere(const Path& path) {
    std::error_code ignored;
    return std::filesystem::exists(path, ignored);
}

/// Even asking whether such a file exists would make Windows log in to the machine it names.
bool isNetworkPath(std::string_view name) {
    return name.starts_with("//") || name.starts_with("/?\?/");
}

} // namespace

std::string unescapedName(std::string_view name) {
    std::string plain;
    for (; !name.empty(); name.remove_prefix(1)) {
        unsigned char byte = 0;
        if (name.size() >= 3 && name[0] == '%' &&
            std::from_chars(&name[1], &name[2] + 1, byte, 16).ptr == &name[2] + 1 && byte != 0) {
            plain += static_cast<char>(byte);
            name.remove_prefix(2);
        } else if (!name.starts_with("\\ ")) {
            plain += name[0];
        }
    }
    return plain;
}

std::optional<Path> FileFinder::find(std::span<const std::string> spellings, std::span<const Path> folders) {
    for (auto spelling = spellings.begin(); spelling != spellings.end(); ++spelling) {
        if (spelling->size() > kLongestPath || spelling->find('\0') != std::string::npos) {
            return std::nullopt;
        }
        if (std::find(spellings.begin(), spelling, *spelling) == spelling) {
            if (std::optional<Path> found = search(withSlashes(*spelling), folders)) {
                return found;
            }
        }
    }
    return std::nullopt;
}

Path FileFinder::expectedPlace(std::string_view written, const Path& folder) {
    const std::string name = printable(withSlashes(written));
    const bool elsewhere = name.starts_with('/') || name.find(':') != std::string::npos;
    return folder / pathFromUtf8(elsewhere ? name.substr(name.find_last_of("/:") + 1) : name);
}

std::optional<Path> FileFinder::search(const std::string& name, std::span<const Path> folders) {
    std::vector<std::string_view> parts = split(name, '/');
    std::erase_if(parts, [](std::string_view part) { return part.empty() || part == "."; });
    if (parts.empty()) {
        return std::nullopt;
    }
    for (const Path& folder : folders) {
        if (Path exact = folder / pathFromUtf8(name); !isNetworkPath(name) && isThere(exact)) {
            return exact;
        }
    }
    constexpr std::size_t kMostParts = 12;
    for (std::size_t count = std::min(parts.size(), kMostParts); count > 0; --count) {
        for (const Path& folder : folders) {
            if (std::optional<Path> found = descend(folder, std::span(parts).last(count))) {
                return found;
            }
        }
    }
    for (const Path& folder : folders) {
        for (const std::string_view usual : {"textures", "texture", "tex", "maps", "images", "materials"}) {
            const std::array<std::string_view, 3> beside{"..", usual, parts.back()};
            for (const std::size_t count : {2U, 3U}) {
                if (std::optional<Path> found = descend(folder, std::span(beside).last(count))) {
                    return found;
                }
            }
        }
    }
    return std::nullopt;
}

std::optional<Path> FileFinder::descend(Path folder, std::span<const std::string_view> parts) {
    for (const std::string_view part : parts) {
        if (part == "..") {
            folder /= "..";
            continue;
        }
        const auto [listing, isNew] = listings_.try_emplace(folder);
        if (isNew) {
            std::error_code error;
            for (std::filesystem::directory_iterator entry(folder.empty() ? "." : folder, error), end;
                 !error && entry != end; entry.increment(error)) {
                const Path name = entry->path().filename();
                Path& kept = listing->second[foldCase(utf8(name))];
                kept = kept.empty() ? name : std::min(kept, name); // whatever order the system lists them in
            }
        }
        const auto entry = listing->second.find(foldCase(part));
        if (entry == listing->second.end()) {
            return std::nullopt;
        }
        const Path exact = folder / pathFromUtf8(part);
        folder = isThere(exact) ? exact : folder / entry->second;
    }
    return folder;
}

} // namespace viewlab::reader
