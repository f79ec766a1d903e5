#pragma once

#include "lessons/face_picture.h"

namespace viewlab {

/// What a document's camera makes of it, measured for the checks. The document must fix its picture's size.
class Outcome {
public:
    explicit Outcome(const Document& document) : frame(makeFrame(document, kDefaultPictureSize)) {}

    const Frame frame;

    const Pipeline& pipeline() const { return frame.pipeline; }
    /// Null if no object of that name is shown.
    const Object* object(std::string_view name) const;
    const InWorld& placeOf(const Object& own) const {
        return frame.places[&own - frame.document.objects.data()];
    }

    /// The vertices in world space, in an order that depends only on the parts and their meshes.
    std::vector<dvec3> vertices(const Parts& parts) const;
    dvec4 clipOf(const dvec3& world) const { return clipFromWorld_ * dvec4(world, 1.0); }
    /// In front of the eye, along the line of sight.
    double distanceOf(const dvec3& world) const;
    /// From the lower left, even outside the picture. Absent at or behind the eye.
    std::optional<dvec2> pixelOf(const dvec3& world) const;
    /// Around the pixels of all the vertices, unclipped. Absent if one is at or behind the eye.
    std::optional<Box> pixelBounds(const Parts& parts) const;

    /// Drawn on first use.
    const FacePicture& faces() const;
    /// For each pixel, whether it shows the parts.
    std::vector<bool> mask(const FacePicture& picture, const Parts& parts,
                           FaceSide side = FaceSide::Either) const;
    /// The share of the picture that shows the parts.
    double shareShown(const Parts& parts, FaceSide side) const;

private:
    dmat4 clipFromWorld_ = frame.pipeline.clipFromWorld();
    mutable std::optional<FacePicture> faces_;
};

} // namespace viewlab
