#pragma once

#include "render/gl_object.h"
#include "views/translucency.h"

#include <list>

namespace viewlab {

/// Keeps the last few orders on the GPU, since a picture that is drawn in slices needs its own many times.
class TranslucentOrders {
public:
    struct Uploaded {
        std::vector<TranslucentRun> runs;
        GlBuffer triangles;
    };

    /// Valid until the next call.
    const Uploaded& of(const Shot& shot);

private:
    struct Entry {
        dmat4 clipFromWorld;
        std::vector<Surface> surfaces; ///< without their meshes, which must be free to go
        std::vector<std::weak_ptr<const Mesh>> meshes;
        Uploaded order;
    };

    std::list<Entry> entries_; ///< the last used first
    GlVertexArray uploading_;  ///< indices cannot be bound without one
};

} // namespace viewlab
