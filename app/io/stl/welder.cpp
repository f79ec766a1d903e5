#include "io/stl/welder.h"

#include <bit>

namespace viewlab::reader::stl {

namespace {

inline std::uint64_t hashOf(const dvec3& position) {
    std::uint64_t hash = 0;
    for (const double coordinate : {position.x, position.y, position.z}) {
        hash = (hash ^ std::bit_cast<std::uint64_t>(coordinate + 0.0)) * 0x9E3779B97F4A7C15; // −0 is 0
        hash ^= hash >> 32U; // the low bits of a float's double are all zero
    }
    return hash * 0x9E3779B97F4A7C15;
}

} // namespace

Welder::Welder(Geometry& geometry, std::size_t likelyVertices)
    : geometry_(geometry), slots_(std::bit_ceil(2 * likelyVertices + 16)) {
    geometry.positions.reserve(slots_.size() / 2);
}

void Welder::expect([[maybe_unused]] const dvec3& position) const {
#ifdef __GNUC__
    __builtin_prefetch(&slots_[(hashOf(position) >> 32U) & (slots_.size() - 1)]);
    asm volatile(""); // or GCC finds that this function has no effect, and drops the calls
#endif
}

inline VertexIndex& Welder::slotFor(const dvec3& position) {
    const std::uint64_t hash = hashOf(position);
    const auto mark = static_cast<std::uint32_t>(hash);
    for (auto place = static_cast<std::size_t>(hash >> 32U);; ++place) {
        Slot& slot = slots_[place & (slots_.size() - 1)];
        if (slot.vertex == kNoIndex || (slot.mark == mark && geometry_.positions[slot.vertex] == position)) {
            slot.mark = mark;
            return slot.vertex;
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
        slots_.assign(2 * slots_.size(), {});
        for (VertexIndex known = 0; known <= vertex; ++known) {
            if (!std::isnan(positions[known].x)) {
                slotFor(positions[known]) = known;
            }
        }
    }
    return vertex;
}

} // namespace viewlab::reader::stl
