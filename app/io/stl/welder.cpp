#include "io/stl/welder.h"

#include <bit>

namespace viewlab::reader::stl {

Welder::Welder(Geometry& geometry, std::size_t likelyVertices)
    : geometry_(geometry), slots_(std::bit_ceil(2 * likelyVertices + 16), kNoIndex) {
    geometry.positions.reserve(slots_.size() / 2);
}

inline VertexIndex& Welder::slotFor(const dvec3& position) {
    std::uint64_t hash = 0;
    for (const double coordinate : {position.x, position.y, position.z}) {
        hash = (hash ^ std::bit_cast<std::uint64_t>(coordinate + 0.0)) * 0x9E3779B97F4A7C15; // −0 is 0
        hash ^= hash >> 32U; // the low bits of a float's double are all zero
    }
    for (auto slot = static_cast<std::size_t>((hash * 0x9E3779B97F4A7C15) >> 32U);; ++slot) {
        VertexIndex& vertex = slots_[slot & (slots_.size() - 1)];
        if (vertex == kNoIndex || geometry_.positions[vertex] == position) {
            return vertex;
        }
    }
}

VertexIndex Welder::vertexAt(const dvec3& position, LineNumber line) {
    std::vector<dvec3>& positions = geometry_.positions;
    VertexIndex& slot = slotFor(position);
    if (slot != kNoIndex) {
        return slot;
    }
    const auto vertex = static_cast<VertexIndex>(positions.size());
    geometry_.addPosition(position, line);
    // NaN equals nothing, so all of them would pile up behind one slot.
    slot = std::isnan(positions.back().x) ? kNoIndex : vertex;
    if (2 * positions.size() > slots_.size()) {
        checkItemCount(positions.size());
        slots_.assign(2 * slots_.size(), kNoIndex);
        for (VertexIndex known = 0; known <= vertex; ++known) {
            if (!std::isnan(positions[known].x)) {
                slotFor(positions[known]) = known;
            }
        }
    }
    return vertex;
}

} // namespace viewlab::reader::stl
