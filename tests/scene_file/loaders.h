#pragma once

#include "base/error.h"
#include "io/scene_file/scene_file.h"
#include "support/model_of.h"

namespace viewlab::test {

inline std::shared_ptr<const Model> coneUnlessMissing(const Path& path) {
    if (path.filename() == "missing.obj") {
        throw InputError(utf8(path) + ": No such file or directory");
    }
    return test::modelOf(shapeMesh(Shape::Cone));
}

inline LoadedScene parse(std::string_view text) {
    return parseScene(text, "a.viewlab", coneUnlessMissing);
}

} // namespace viewlab::test
