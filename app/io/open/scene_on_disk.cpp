#include "io/open/scene_on_disk.h"

#include "base/error.h"
#include "base/limits.h"

namespace viewlab {

SceneOnDisk SceneOnDisk::holding(const Path& path, std::string_view bytes) {
    // FNV-1a. Recovery files keep the value, and std::hash may differ from build to build.
    std::uint64_t hash = 0xcbf29ce484222325;
    for (const char byte : bytes) {
        hash = (hash ^ static_cast<unsigned char>(byte)) * 0x100000001b3;
    }
    return {resolvedPath(path), hash};
}

bool SceneOnDisk::hasChanged() const {
    try {
        return holding(path, readFile(path, limits::kSceneBytes)).fingerprint != fingerprint;
    } catch (const InputError&) {
        std::error_code ignored;
        return std::filesystem::is_regular_file(path, ignored);
    }
}

} // namespace viewlab
