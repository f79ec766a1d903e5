#pragma once

#include "io/model/progress.h"
#include "scene/model.h"

namespace viewlab {

/// How the work is done. The model is the same for every setting.
struct ObjTuning {
    std::size_t blockBytes = std::size_t{1} << 18U;
    bool plainLineShortcut = true; ///< false sends every line through tinyobjloader
};

/// Reads an OBJ file with its materials and textures. Throws InputError if it cannot be used.
Model readObj(const Path& path, LoadProgress* progress = nullptr, const ObjTuning& tuning = {});

} // namespace viewlab
