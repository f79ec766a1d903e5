#pragma once

#include "io/model/geometry.h"

namespace viewlab::reader::stl {

/// STL repeats a vertex for each triangle. This numbers the places, in the order in which they first come.
class Welder {
public:
    Welder(Geometry& geometry, std::size_t likelyVertices);

    /// Starts to fetch from memory what vertexAt will need. Waiting for it would be most of the work.
    void expect(const dvec3& position) const;
    VertexIndex vertexAt(const dvec3& position, LineNumber line);

private:
    /// With some bits of the hash, so that a search seldom fetches another vertex's position.
    struct Slot {
        VertexIndex vertex = kNoIndex;
        std::uint32_t mark = 0;
    };

    VertexIndex& slotFor(const dvec3& position);

    Geometry& geometry_;
    std::vector<Slot> slots_; ///< open addressing; a power of two of them, at most half in use
};

} // namespace viewlab::reader::stl
