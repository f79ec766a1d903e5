#pragma once

#include "io/model/foreign_formats.h"
#include "io/model/progress.h"
#include "scene/model.h"

namespace viewlab {

/// `named`: the file has the format's extension.
bool looksLikeGltf(const reader::FileHead& head, bool named);

/// Throws InputError if the file cannot be used.
Model readGltf(const Path& path, LoadProgress* progress = nullptr);

} // namespace viewlab
