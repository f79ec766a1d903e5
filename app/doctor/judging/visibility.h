#pragma once

#include "camera/pipeline.h"
#include "scene/hierarchy.h"
#include "scene/object.h"

#include <span>

namespace viewlab {

/// What the camera is meant to show.
struct Subject {
    std::span<const Object> objects;
    std::vector<InWorld> places;
    dmat4 worldFromScene{1.0}; ///< a pasted model matrix, applied after each object's own
    Box worldBounds;           ///< empty if there is nothing to show
};

Subject makeSubject(std::span<const Object> objects, const dmat4& worldFromScene = dmat4(1.0));

/// False only if nothing of the subject passes these clip tests. Small meshes are clipped exactly, and large
/// ones judged by their boxes.
bool mayPass(const Pipeline& pipeline, const Subject& subject, std::span<const ClipPlane> planes);
bool mayBeVisible(const Pipeline& pipeline, const Subject& subject);

/// The least and greatest distance of the subject's box in front of the eye.
dvec2 depthSpan(const Pipeline& pipeline, const Subject& subject);

} // namespace viewlab
