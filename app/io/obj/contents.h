#pragma once

#include "io/model/geometry.h"
#include "io/obj/read_obj.h"

namespace viewlab::reader::obj {

/// The arguments of a statement, and where it is.
struct Mention {
    std::string text;
    LineNumber line = 0;
    /// In a file made by joining models, which of them: each new mtllib after a usemtl starts another.
    std::size_t part = 0;
};

/// What an OBJ file says. The runs of its mesh refer to `materialNames`.
struct Contents : Geometry {
    std::vector<Mention> libraries;
    std::vector<Mention> materialNames; ///< those that faces use, each once in a part
    bool endsMidLine = false;
};

/// Reads blocks in turn, parses them in parallel and joins them in order. Throws InputError or Fault.
Contents readContents(const Path& path, const ObjTuning& tuning, Warnings& warnings, const Stage& stage);

} // namespace viewlab::reader::obj
