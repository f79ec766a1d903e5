#include "scene/document.h"

#include "camera/navigation.h"
#include "scene/model_parts.h"

#include <algorithm>

namespace viewlab {

Document cubeDocument() {
    return {.objects = {shapeObject(Shape::Cube)}};
}

Document modelDocument(std::vector<Object> models, PixelSize picture) {
    Document document{.layout = Layout::Single};
    document.display.lineWidth = 1.0;
    document.display.pointSize = 3.0;
    for (Object& model : models) {
        addModel(document, std::move(model));
    }
    document.camera = homeCamera(document.objects, picture);
    return document;
}

Camera homeCamera(const std::vector<Object>& objects, PixelSize picture) {
    Camera camera;
    if (std::ranges::any_of(objects, [](const Object& o) {
            return !std::holds_alternative<Shape>(o.source) && !std::holds_alternative<Group>(o.source);
        })) {
        camera.placement = {Spherical{.polarDeg = 68.0}, UpAxis::Y};
        camera.automaticPlanes = true;
    }
    const Box bounds = worldBounds(objects);
    if (camera.automaticPlanes || bounds != shapeMesh(Shape::Cube)->bounds) {
        frameBounds(camera, bounds, picture);
    }
    return camera;
}

Document withFixedSizes(Document document) {
    fixParallelSize(document.camera.lens, document.camera.placement);
    if (!document.comparison.linked) {
        fixParallelSize(document.comparison.lens, document.camera.placement);
    }
    for (Bookmark& bookmark : document.bookmarks) {
        fixParallelSize(bookmark.camera.lens, bookmark.camera.placement);
    }
    return document;
}

bool usesHierarchy(const Document& document) {
    const auto isNested = [](const Object& object) {
        return object.parent || object.isPart() || std::holds_alternative<Group>(object.source) ||
               object.transform.order != TransformOrder::Trs || object.transform.extra != dmat3(1.0);
    };
    return std::ranges::any_of(document.objects, isNested) || document.ride ||
           std::ranges::any_of(document.bookmarks,
                               [](const Bookmark& bookmark) { return bookmark.ride.has_value(); });
}

std::optional<std::size_t> objectInFocus(const Document& document, std::optional<std::size_t> selected) {
    const std::vector<Object>& objects = document.objects;
    const auto first =
        std::ranges::find_if(objects, [](const Object& object) { return !object.bounds().empty(); });
    const std::size_t index =
        selected.value_or(document.traced.value_or(TracedPoint{})
                              .object.value_or(first != objects.end() ? first - objects.begin() : 0));
    return index < objects.size() ? std::optional(index) : std::nullopt;
}

std::vector<std::pair<std::optional<Ride>*, Camera*>> ridesIn(Document& document) {
    std::vector<std::pair<std::optional<Ride>*, Camera*>> rides{{&document.ride, &document.camera}};
    for (Bookmark& bookmark : document.bookmarks) {
        rides.emplace_back(&bookmark.ride, &bookmark.camera);
    }
    return rides;
}

std::vector<std::optional<TracedPoint>*> tracedPointsIn(Document& document) {
    std::vector<std::optional<TracedPoint>*> places{&document.traced};
    for (Bookmark& bookmark : document.bookmarks) {
        if (bookmark.slide) {
            places.push_back(&bookmark.slide->traced);
        }
    }
    return places;
}

} // namespace viewlab
