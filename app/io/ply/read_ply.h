#pragma once

#include "io/model/foreign_formats.h"
#include "io/model/progress.h"
#include "scene/model.h"

namespace viewlab {

/// `named`: the file has the format's extension.
bool looksLikePly(const reader::FileHead& head, bool named);

/// Throws InputError if the file cannot be used.
Model readPly(const Path& path, LoadProgress* progress = nullptr);

} // namespace viewlab
