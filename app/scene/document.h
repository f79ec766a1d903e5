#pragma once

#include "camera/camera.h"
#include "camera/notation.h"
#include "scene/hierarchy.h"
#include "scene/why.h"

namespace viewlab {

enum class Layout { Single, Pipeline, Compare, Quad };

constexpr auto choicesOf(Layout /*tag*/) {
    using C = Choice<Layout>;
    return std::array{
        C{Layout::Single, "single", "Single", "The camera's picture alone."},
        C{Layout::Pipeline, "pipeline", "Pipeline",
          "The camera's picture, the camera seen from outside, and the numbers."},
        C{Layout::Compare, "compare", "Compare", "One camera through two lenses, side by side."},
        C{Layout::Quad, "quad", "Quad", "Front, top and side views beside the camera's picture."}};
}

/// The spaces a point passes through. A stage is a position along them, from 0 (object) to 5 (window).
enum class Space { Object, World, Eye, Clip, Ndc, Window };

constexpr auto choicesOf(Space /*tag*/) {
    using C = Choice<Space>;
    return std::array{C{Space::Object, "object", "Object"}, C{Space::World, "world", "World"},
                      C{Space::Eye, "eye", "Eye"},          C{Space::Clip, "clip", "Clip"},
                      C{Space::Ndc, "ndc", "NDC"},          C{Space::Window, "window", "Window"}};
}

constexpr double stageOf(Space space) {
    return static_cast<double>(space);
}

/// The second camera, which looks at the studied one.
struct Observer {
    /// With y up, around a scene that has been fitted into the unit sphere.
    Spherical orbit{dvec3(0.0), 3.4, 72.0, 62.0};
    double stage = stageOf(Space::World);

    bool operator==(const Observer&) const = default;
};

/// The right half of the Compare layout.
struct Comparison {
    Lens lens{.kind = LensKind::Orthographic};
    /// FOV, near, far and aspect follow the camera's own lens.
    bool linked = true;
    /// The D at which linked halves show the target equally large. Absent: the present one.
    std::optional<double> matchedDistance;
    /// Absent: as in the left half.
    std::optional<DepthFormat> depthFormat;
    std::optional<bool> reversedZ;

    bool operator==(const Comparison&) const = default;
};

/// The point that the Trace tab follows.
struct TracedPoint {
    dvec3 position{1.0};                 ///< in the object's coordinates, or the world's if there is none
    std::optional<std::size_t> object;   ///< an index into the document's objects
    std::optional<VertexIndex> vertex;   ///< the source vertex it is, if any
    std::optional<std::size_t> triangle; ///< a triangle of that object to show clipped

    bool operator==(const TracedPoint&) const = default;
};

/// What a bookmark keeps beside its camera, to be shown in a lecture.
struct Slide {
    std::string caption;
    Layout layout = Layout::Pipeline;
    Observer observer;
    DrawMode mode = DrawMode::Filled;
    std::optional<TracedPoint> traced;
    Why why;

    bool showsObserver() const { return layout == Layout::Pipeline && !why.open; }
    bool operator==(const Slide&) const = default;
};

/// A camera that an object carries along. Its placement stays in world coordinates.
struct Ride {
    std::size_t object = 0;
    /// Where the object was, without its scale, when the placement was last right. Absent: wherever it turns
    /// out to be.
    std::optional<dmat4> worldFromSeat;

    bool operator==(const Ride&) const = default;
};

struct Bookmark {
    std::string name;
    Camera camera;
    std::optional<Slide> slide;
    std::optional<Ride> ride;

    bool operator==(const Bookmark&) const = default;
};

/// Everything a scene file holds, as a plain value. Copies share their meshes.
struct Document {
    std::vector<Object> objects;
    Camera camera;
    Display display;
    Layout layout = Layout::Pipeline;
    Observer observer;
    Comparison comparison;
    std::vector<Bookmark> bookmarks;
    std::optional<TracedPoint> traced;
    Why why;
    std::optional<Notation> notation; ///< absent: the one that the window has, or the default
    std::optional<Ride> ride;

    bool operator==(const Document&) const = default;
};

namespace quantity {

inline constexpr Quantity kStage{
    "Stage", {0.0, 5.0}, "Morphs the scene through the pipeline, from object space to the window."};
inline constexpr Quantity kTracedPoint{"Point", {}, "The point to follow. It need not lie on any surface."};

} // namespace quantity

/// The coloured cube, as the program starts.
Document cubeDocument();
/// These models, framed for a picture of this size.
Document modelDocument(std::vector<Object> models, PixelSize picture);

/// The camera that such a document starts with.
Camera homeCamera(const std::vector<Object>& objects, PixelSize picture);

/// The same pictures, with no parallel lens whose size would change with D. Files and flags may leave the
/// size to D and the FOV; a document that is to be edited must not.
Document withFixedSizes(Document document);

/// Whether it has anything that version 1 of the files cannot hold.
bool usesHierarchy(const Document& document);

/// The object that TM and object space are shown of: the selected, the traced, or the first that has a mesh.
std::optional<std::size_t> objectInFocus(const Document& document, std::optional<std::size_t> selected);

/// The document's own traced point, and those of its slides.
std::vector<std::optional<TracedPoint>*> tracedPointsIn(Document& document);
/// Likewise, with the cameras that they move.
std::vector<std::pair<std::optional<Ride>*, Camera*>> ridesIn(Document& document);

} // namespace viewlab
