#include "io/open/among_files.h"

#include "base/error.h"
#include "base/limits.h"
#include "base/text.h"

#include <fmt/format.h>

#include <algorithm>

namespace viewlab {
namespace {

bool hasExtension(const Path& path, std::initializer_list<std::string_view> extensions) {
    return std::ranges::count(extensions, lowerCase(utf8(path.extension()))) > 0;
}

bool isModelFile(const Path& path) {
    return formatNamedBy(path) != nullptr;
}

std::string textIfReadable(const Path& path) {
    try {
        return readFile(path, limits::kSceneBytes);
    } catch (const InputError&) {
        return {};
    }
}

bool isLessonFile(const Path& path) {
    return hasExtension(path, {".json"}) && textIfReadable(path).find("\"steps\"") != std::string::npos;
}

bool holdsModels(const Path& path) {
    return isSceneFile(path) || isLessonFile(path);
}

/// Its scenes and lessons, or else its models.
std::vector<Path> thingsIn(const Path& folder) {
    constexpr int kMostEntries = 20'000;
    std::vector<Path> scenes;
    std::vector<Path> models;
    std::error_code error;
    int entries = 0;
    for (std::filesystem::recursive_directory_iterator it(folder, error), end;
         !error && it != end && ++entries < kMostEntries; it.increment(error)) {
        if (utf8(it->path().filename()).starts_with('.')) {
            it.disable_recursion_pending();
        } else if (holdsModels(it->path()) || isModelFile(it->path())) {
            (isModelFile(it->path()) ? models : scenes).push_back(it->path());
        }
    }
    return scenes.empty() ? models : scenes;
}

} // namespace

bool isCompanionFile(const Path& path) {
    return hasExtension(path, {".mtl", ".bin", ".png", ".jpg", ".jpeg", ".tga", ".bmp", ".gif", ".psd",
                               ".ppm", ".pgm", ".pnm"});
}

Offer chooseAmong(const std::vector<Path>& paths) {
    std::vector<Path> wanted;
    std::vector<Path> folders;
    for (const Path& path : paths) {
        if (std::error_code ignored; std::filesystem::is_directory(path, ignored)) {
            folders.push_back(path);
        } else if (holdsModels(path) || isModelFile(path)) {
            wanted.push_back(path);
        }
    }
    // Beside a file to open, a folder is that of its textures or models.
    for (const Path& folder : wanted.empty() ? folders : std::vector<Path>()) {
        const std::vector<Path> things = thingsIn(folder);
        if (things.size() > 1) {
            return {.choiceIn = folder};
        }
        wanted.insert(wanted.end(), things.begin(), things.end());
    }
    if (wanted.empty() && !folders.empty()) {
        throw InputError(
            fmt::format("{}: this folder holds no model, scene or lesson", utf8(folders[0].filename())));
    }
    if (wanted.empty()) {
        return {{paths}}; // reading them tells what they are
    }
    if (const auto holder = std::ranges::find_if(wanted, holdsModels); holder != wanted.end()) {
        if (!isSceneFile(*holder)) {
            return {{.lesson = utf8(resolvedPath(*holder))}};
        }
        const std::string text = textIfReadable(*holder);
        std::erase_if(wanted, [&](const Path& path) {
            const std::string name = utf8(path.filename()) + '"';
            const auto follows = [&](char before) { return text.find(before + name) != std::string::npos; };
            return !isSceneFile(path) && (!isModelFile(path) || std::ranges::any_of("\"/\\", follows));
        });
    }
    return {{wanted}};
}

} // namespace viewlab
