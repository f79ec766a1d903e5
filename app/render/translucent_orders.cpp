#include "render/translucent_orders.h"

#include <algorithm>
#include <utility>

namespace viewlab {

const TranslucentOrders::Uploaded& TranslucentOrders::of(const Shot& shot) {
    constexpr std::size_t kMostKept = 5; // Quad's panes, and an inset
    Entry wanted{shot.clipFromWorld(), shot.surfaces};
    for (Surface& surface : wanted.surfaces) {
        wanted.meshes.emplace_back(std::exchange(surface.mesh, nullptr));
    }
    const auto meshOf = [](const std::weak_ptr<const Mesh>& mesh) { return mesh.lock(); };
    const auto found = std::ranges::find_if(entries_, [&](const Entry& entry) {
        return entry.clipFromWorld == wanted.clipFromWorld && entry.surfaces == wanted.surfaces &&
               std::ranges::equal(entry.meshes, wanted.meshes, {}, meshOf, meshOf);
    });
    if (found != entries_.end()) {
        entries_.splice(entries_.begin(), entries_, found);
        return entries_.front().order;
    }
    TranslucentOrder order = orderTranslucentFaces(shot);
    wanted.order.runs = std::move(order.runs);
    glBindVertexArray(uploading_.name());
    fillBuffer(GL_ELEMENT_ARRAY_BUFFER, wanted.order.triangles, std::as_bytes(std::span(order.triangles)));
    entries_.push_front(std::move(wanted));
    if (entries_.size() > kMostKept) {
        entries_.pop_back();
    }
    return entries_.front().order;
}

} // namespace viewlab
