#pragma once

#include "io/model/foreign_formats.h"
#include "io/model/progress.h"
#include "scene/model.h"

namespace viewlab {

struct ModelFormat {
    std::string_view name;
    std::string_view extension; ///< in small letters, with its dot
    std::string_view mimeType;
    bool (*fits)(const reader::FileHead&, bool hasTheExtension); ///< null for the format that is tried last
    Model (*read)(const Path&, LoadProgress*);
};

/// All that viewlab reads.
std::span<const ModelFormat> modelFormats();

/// "OBJ, glTF, GLB, STL or PLY".
std::string modelFormatNames();
std::vector<std::string> modelExtensions();
/// The one that the file's name claims, or null.
const ModelFormat* formatNamedBy(const Path& path);

/// Reads a model of any of them, told by its content. Throws InputError if it cannot be used.
Model readModelFile(const Path& path, LoadProgress* progress = nullptr);

} // namespace viewlab
