#pragma once

#include "scene/model.h"

#include <map>

namespace viewlab::test {

/// The same model each time for one mesh, as one reading of a file would give.
inline std::shared_ptr<const Model> modelOf(const std::shared_ptr<const Mesh>& mesh) {
    static std::map<const Mesh*, std::weak_ptr<const Model>> known;
    std::shared_ptr<const Model> model = known[mesh.get()].lock();
    known[mesh.get()] = model = model ? model : std::make_shared<const Model>(Model{mesh});
    return model;
}

} // namespace viewlab::test
