#pragma once

#include "io/obj/contents.h"

namespace viewlab::reader::obj {

/// Gives the mesh the materials that its faces use, with their textures, and points its runs at them.
/// Returns the files that were read or looked for.
std::vector<Path> loadMaterials(Contents& contents, const Path& objFile, Warnings& warnings,
                                const Stage& stage);

} // namespace viewlab::reader::obj
