#pragma once

#include "camera/trace.h"
#include "scene/document.h"

namespace viewlab {

/// All that follows from a document at one picture size. Pictures and readouts both come from here, so
/// they cannot disagree. Making one costs nothing per triangle.
struct Frame {
    Document document;
    std::vector<InWorld> places; ///< of its objects
    Box worldBounds;
    Pipeline pipeline;
    Notation notation;

    std::optional<Trace> trace;
    std::vector<dvec3> tracedTriangle;  ///< in world space; empty if there is none
    std::vector<dvec4> clippedTriangle; ///< what clipping leaves of it, in clip space

    /// The mesh of an object that is shown, or null.
    const Mesh* shownMesh(std::size_t object) const {
        return places[object].shown ? document.objects[object].mesh.get() : nullptr;
    }
};

Frame makeFrame(const Document& document, PixelSize available);

} // namespace viewlab
