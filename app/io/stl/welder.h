#pragma once

#include "io/model/geometry.h"

namespace viewlab::reader::stl {

/// STL repeats a vertex for each triangle. This numbers the places, in the order in which they first come.
class Welder {
public:
    Welder(Geometry& geometry, std::size_t likelyVertices);

    VertexIndex vertexAt(const dvec3& position, LineNumber line);

private:
    VertexIndex& slotFor(const dvec3& position);

    Geometry& geometry_;
    std::vector<VertexIndex> slots_; ///< open addressing; a power of two of them, at most half in use
};

} // namespace viewlab::reader::stl
