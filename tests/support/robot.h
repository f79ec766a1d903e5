#pragma once

#include "scene/model.h"
#include "scene/shapes.h"

namespace viewlab::test {

/// A body that holds an arm, which holds a camera.
inline Model robot(double armHeight = 2.0) {
    return {.nodes = {{"Body", {}, translation({1, 0, 0}), shapeMesh(Shape::Cube)},
                      {"Arm", 0, translation({0, armHeight, 0}), shapeMesh(Shape::Cone)},
                      {"Eye", 1, translation({0, 0, 5})}},
            .cameras = {{2, {.fovyDeg = 30.0}}}};
}

} // namespace viewlab::test
