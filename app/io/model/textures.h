#pragma once

#include "base/image.h"
#include "io/model/progress.h"
#include "platform/os/files.h"
#include <span>

namespace viewlab::reader {

struct Texture {
    Path path;
    std::shared_ptr<const Image> image; ///< null if the file cannot be used
    bool hasAlpha = false;
    std::string problem; ///< why not, as "file: cause"
    /// The bytes of a picture that lies inside the model's file. Then `path` is only a name for messages.
    std::optional<std::string_view> embedded;
    bool mayBeInvisible = false; ///< an alpha of 0 throughout is meant
};

/// Decodes the file of each, several at a time.
void loadTextures(std::span<Texture> textures, const Stage& stage);

} // namespace viewlab::reader
