#pragma once

#include "platform/os/files.h"

#include <cstdint>

namespace viewlab {

/// A scene file as it was when it was last read or written. It is known by its bytes: times change when
/// nothing else does, and are too coarse to show every change.
struct SceneOnDisk {
    Path path;
    std::uint64_t fingerprint = 0;

    static SceneOnDisk holding(const Path& path, std::string_view bytes);

    /// Whether writing the file would destroy something else. That is not so if it has gone.
    bool hasChanged() const;
};

} // namespace viewlab
