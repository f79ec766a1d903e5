#include "lessons/outcome.h"

#include <algorithm>

namespace viewlab {

const Object* Outcome::object(std::string_view name) const {
    // A model may have the name of one of its parts.
    for (std::size_t i = 0; i < frame.places.size(); ++i) {
        if (frame.document.objects[i].name == name && frame.shownMesh(i) != nullptr) {
            return &frame.document.objects[i];
        }
    }
    return nullptr;
}

std::vector<dvec3> Outcome::vertices(const Parts& parts) const {
    std::vector<dvec3> points;
    for (const std::string& name : parts.objects) {
        const Object* shown = object(name);
        if (shown == nullptr) {
            continue;
        }
        const Mesh& mesh = *shown->mesh;
        std::vector<bool> used(mesh.sourceVertexCount());
        const auto use = [&](VertexIndex vertex) { used[mesh.sourceVertex(vertex)] = true; };
        for (const std::size_t face : parts.faces) {
            if (face < mesh.faceCount()) {
                std::ranges::for_each(mesh.face(face), use);
            }
        }
        if (parts.faces.empty()) {
            forEachCorner(mesh, use);
        }
        const dmat4 worldFromObject = placeOf(*shown).worldFromObject;
        for (VertexIndex vertex = 0; vertex < used.size(); ++vertex) {
            if (used[vertex]) {
                points.push_back(transformPoint(worldFromObject, mesh.objectPosition(vertex)));
            }
        }
    }
    return points;
}

double Outcome::distanceOf(const dvec3& world) const {
    return -transformPoint(pipeline().eyeFromWorld, world).z;
}

std::optional<dvec2> Outcome::pixelOf(const dvec3& world) const {
    const dvec4 clip = clipOf(world);
    const dvec3 position = picturePosition(pipeline(), clip);
    return clip.w > 0.0 && isFinite(dvec4(position, 1.0)) ? std::optional(dvec2(position)) : std::nullopt;
}

std::optional<Box> Outcome::pixelBounds(const Parts& parts) const {
    Box bounds;
    for (const dvec3& vertex : vertices(parts)) {
        const auto pixel = pixelOf(vertex);
        if (!pixel) {
            return std::nullopt;
        }
        bounds.add(dvec3(*pixel, 0.0));
    }
    return bounds;
}

const FacePicture& Outcome::faces() const {
    if (!faces_) {
        faces_ = drawFaces(frame);
    }
    return *faces_;
}

std::vector<bool> Outcome::mask(const FacePicture& picture, const Parts& parts, FaceSide side) const {
    std::vector<char> named;
    for (const Object& candidate : frame.document.objects) {
        named.push_back(std::ranges::count(parts.objects, candidate.name) > 0 ? 1 : 0);
    }
    std::vector<bool> shows(picture.samples.size());
    for (std::size_t i = 0, count = shows.size(); i < count; ++i) {
        const FaceSample& sample = picture.samples[i];
        if (sample.object >= 0 && named[sample.object] != 0 &&
            (side == FaceSide::Either || sample.inside == (side == FaceSide::Inside)) &&
            (parts.faces.empty() ||
             std::binary_search(parts.faces.begin(), parts.faces.end(), sample.face))) {
            shows[i] = true;
        }
    }
    return shows;
}

double Outcome::shareShown(const Parts& parts, FaceSide side) const {
    const std::vector<bool> shows = mask(faces(), parts, side);
    return static_cast<double>(std::count(shows.begin(), shows.end(), true)) /
           static_cast<double>(shows.size());
}

} // namespace viewlab
