#pragma once

#include "platform/os/files.h"
#include "scene/mesh.h"

#include <atomic>
#include <functional>

namespace viewlab {

/// Shared between a load and the thread that watches it.
struct LoadProgress {
    std::atomic<float> fraction{0.0F};
    std::atomic<bool> cancelRequested{false};
    std::function<void(float)> listener; ///< hears each new fraction, for a watcher that shares no memory
};

/// Thrown by a load that was asked to stop.
class LoadCancelled : public std::exception {};

struct ObjModel {
    std::shared_ptr<const Mesh> mesh;
    std::vector<std::string> warnings; ///< each as "file:line: cause"
    std::vector<Path> companions;      ///< the MTL files and textures it names, to watch for changes
    /// The text stops in the middle of a line, as a file that is still being written does.
    bool endsMidLine = false;
};

/// How the work is done. The model is the same for every setting.
struct ObjTuning {
    std::size_t blockBytes = std::size_t{1} << 18U;
    bool plainLineShortcut = true; ///< false sends every line through tinyobjloader
};

/// Reads an OBJ file with its materials and textures. Throws InputError if it cannot be used.
ObjModel readObj(const Path& path, LoadProgress* progress = nullptr, const ObjTuning& tuning = {});

} // namespace viewlab
