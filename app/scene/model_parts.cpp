#include "scene/model_parts.h"

#include "scene/groups.h"
#include "scene/object_list.h"
#include "scene/riding.h"

#include <map>

namespace viewlab {
namespace {

/// A file's matrices are floats, so a closer fit than this would only keep their noise.
constexpr double kNodeMatrixError = 1e-6;

Object partOf(const ModelNode& node, std::size_t owner) {
    return {.name = node.name,
            .source = ModelPart{node.name},
            .mesh = node.mesh,
            .transform = Transform::holding(node.parentFromNode, kNodeMatrixError),
            .parent = node.parent ? owner + 1 + *node.parent : owner};
}

/// It orbits around the point ahead that is as deep as the middle of the model.
Camera cameraAt(const dmat4& worldFromNode, const Lens& lens, const Sphere& model) {
    const dmat4 seat = withoutScale(worldFromNode);
    const dvec3 eye(seat[3]);
    const dvec3 back(seat[2]);
    const double distance =
        std::max({glm::dot(eye - model.centre, back), 0.2 * model.radius, 1e-6 * glm::length(eye)});
    Camera camera{{LookAt{eye, eye - distance * back, seat[1]}, UpAxis::Y}, lens};
    // A lens that has its own shape is to be shown in a picture of that shape, and not stretched.
    const double aspect =
        std::abs(lens.window ? lens.window->width() / lens.window->height() : lens.aspect.value_or(0.0));
    if (aspect > 0.0 && aspect < kInfinity) {
        const dvec2 room = kDefaultPictureSize.vec();
        const glm::ivec2 size(
            glm::max(glm::round(glm::min(room, dvec2(room.y * aspect, room.x / aspect))), 1.0));
        camera.picture = PixelSize{size.x, size.y};
    }
    return camera;
}

dmat4 modelFromNode(const Model& model, std::size_t index) {
    dmat4 product(1.0);
    for (std::optional at = index; at; at = model.nodes[*at].parent) {
        product = model.nodes[*at].parentFromNode * product;
    }
    return product;
}

/// A camera that is new gets a bookmark, and one that was known gives its bookmark its new lens.
void updateBookmarks(Document& document, std::size_t owner, const Model* before) {
    const Model& model = *document.objects[owner].model;
    if (model.cameras.empty()) {
        return;
    }
    std::map<std::string_view, Lens> knownLenses;
    for (std::size_t i = 0; before != nullptr && i < before->cameras.size(); ++i) {
        knownLenses.emplace(before->nodes[before->cameras[i].node].name, before->cameras[i].lens);
    }
    const dmat4 worldFromModel = worldFromSpaceOf(document.objects, owner);
    const Sphere extent = transformBox(worldFromModel, branchBounds(document.objects, owner)).sphere();
    for (const ModelCamera& camera : model.cameras) {
        const std::string& name = model.nodes[camera.node].name;
        const std::size_t part = owner + 1 + camera.node;
        const Camera exact =
            cameraAt(worldFromModel * modelFromNode(model, camera.node), camera.lens, extent);
        const auto bookmark = std::ranges::find_if(
            document.bookmarks, [&](const Bookmark& b) { return b.ride && b.ride->object == part; });
        const auto known = knownLenses.find(name);
        if (known == knownLenses.end() && bookmark == document.bookmarks.end()) {
            addBookmark(document, {.name = name, .camera = exact, .ride = rideOn(document.objects, part)});
        } else if (known != knownLenses.end() && bookmark != document.bookmarks.end() &&
                   bookmark->camera.lens == known->second && known->second != camera.lens) {
            Camera& kept = bookmark->camera;
            const bool isInUse = document.camera == kept;
            kept.lens = exact.lens;
            kept.picture = exact.picture;
            document.camera = isInUse ? kept : document.camera;
        }
    }
}

/// The edited part, with what `fresh` has in all else. Its parent is still `fresh`'s.
Object withEditsKept(const Object& fresh, Object edited, const PartEdits& edits) {
    const auto follow = [&](auto field, bool isEdited) {
        edited.transform.*field = isEdited ? edited.transform.*field : fresh.transform.*field;
    };
    follow(&Transform::translate, edits.translate);
    follow(&Transform::rotateDeg, edits.rotate);
    follow(&Transform::scale, edits.scale);
    follow(&Transform::order, edits.order);
    follow(&Transform::extra, edits.extra);
    edited.source = fresh.source;
    edited.mesh = fresh.mesh;
    edited.parent = fresh.parent;
    return edited;
}

/// It hangs on the model itself, and where it was if it has not been moved.
Object lostPart(std::span<const Object> objects, std::size_t owner, std::size_t index,
                const PartEdits& edits) {
    const Model* const model = objects[owner].model.get();
    const bool wasInPlace = model != nullptr && objects[index].lostNode() == nullptr && edits == PartEdits{};
    const Transform place =
        wasInPlace ? Transform::holding(modelFromNode(*model, index - owner - 1), kNodeMatrixError)
                   : objects[index].transform;
    return {.source = ModelPart{std::get<ModelPart>(objects[index].source).node,
                                std::make_shared<const LostNode>(LostNode{place, edits})},
            .transform = place,
            .parent = owner};
}

/// The traced vertex is followed to its new place, if it still exists.
void followVertex(TracedPoint& traced, const Mesh* mesh) {
    const bool hasVertex = mesh != nullptr && traced.vertex && *traced.vertex < mesh->sourceVertexCount() &&
                           mesh->isDefined(*traced.vertex);
    traced.triangle =
        mesh != nullptr && traced.triangle < mesh->triangles.size() ? traced.triangle : std::nullopt;
    traced.position = hasVertex ? mesh->objectPosition(traced.vertex.value_or(0)) : traced.position;
    traced.vertex = hasVertex ? traced.vertex : std::nullopt;
}

void replaceParts(Document& document, std::size_t owner, const Model& model) {
    std::vector<Object>& objects = document.objects;
    const std::size_t first = owner + 1;
    const std::size_t end = endOfParts(objects, owner);
    const std::vector<bool> referredTo = end > first ? objectsReferredTo(document) : std::vector<bool>();
    std::vector<Object> parts;
    std::map<std::string_view, std::size_t> placeOfName;
    for (const ModelNode& node : model.nodes) {
        placeOfName.emplace(node.name, parts.size());
        parts.push_back(partOf(node, owner));
    }
    std::vector<std::optional<std::size_t>> newIndices(objects.size());
    std::map<std::size_t, std::optional<std::size_t>> chosenParents; // by the former indices
    for (std::size_t i = first; i < end; ++i) {
        const Object unedited = partAsInFile(objects, owner, i);
        const auto found = placeOfName.find(std::get<ModelPart>(objects[i].source).node);
        const PartEdits edits = editsOfPart(objects[i], unedited);
        if (found == placeOfName.end() && objects[i] == unedited && edits == PartEdits{} && !referredTo[i]) {
            continue;
        }
        const std::size_t place = found != placeOfName.end() ? found->second : parts.size();
        if (place == parts.size()) {
            parts.push_back(lostPart(objects, owner, i, edits));
        }
        parts[place] = withEditsKept(parts[place], objects[i], edits);
        newIndices[i] = first + place;
        if (edits.parent) {
            chosenParents[place] = objects[i].parent;
        }
    }
    for (std::size_t i = 0; i < objects.size(); ++i) {
        newIndices[i] = i < first ? i : i >= end ? i - end + first + parts.size() : newIndices[i];
    }
    const auto at = [&](std::size_t index) { return objects.begin() + static_cast<std::ptrdiff_t>(index); };
    objects.erase(at(first), at(end));
    renumberObjects(document, newIndices);
    for (const auto& [place, parent] : chosenParents) {
        parts[place].parent = parent ? std::optional(newIndices[*parent].value_or(owner)) : std::nullopt;
    }
    objects.insert(at(first), parts.begin(), parts.end());
    while (const std::optional<std::size_t> looped = findCircle(objects)) { // the file and the user disagree
        objects[*looped].parent.reset();
    }
}

} // namespace

std::size_t endOfParts(std::span<const Object> objects, std::size_t index) {
    std::size_t end = index + 1;
    while (!objects[index].isPart() && end < objects.size() && objects[end].isPart()) {
        ++end;
    }
    return end;
}

std::size_t ownerOf(std::span<const Object> objects, std::size_t index) {
    while (index > 0 && objects[index].isPart()) {
        --index;
    }
    return index;
}

std::size_t countWithoutParts(std::span<const Object> objects) {
    return objects.size() - std::ranges::count_if(objects, &Object::isPart);
}

Object partAsInFile(std::span<const Object> objects, std::size_t owner, std::size_t part) {
    const Model* const model = objects[owner].model.get();
    if (const std::size_t node = part - owner - 1; model != nullptr && node < model->nodes.size()) {
        return partOf(model->nodes[node], owner);
    }
    const auto& source = std::get<ModelPart>(objects[part].source);
    return {.name = source.node,
            .source = source,
            .transform = source.lost ? source.lost->lastKnown : Transform{},
            .parent = owner};
}

PartEdits editsOfPart(const Object& part, const Object& asInFile) {
    const PartEdits known = part.lostNode() != nullptr ? part.lostNode()->edits : PartEdits{};
    const Transform& own = part.transform;
    const Transform& usual = asInFile.transform;
    return {known.translate || own.translate != usual.translate,
            known.rotate || own.rotateDeg != usual.rotateDeg,
            known.scale || own.scale != usual.scale,
            known.order || own.order != usual.order,
            known.extra || own.extra != usual.extra,
            known.parent || part.parent != asInFile.parent};
}

std::vector<bool> objectsReferredTo(const Document& document) {
    const std::vector<Object>& objects = document.objects;
    std::vector<bool> referredTo(objects.size());
    const auto note = [&](std::optional<std::size_t> index) {
        if (index && *index < objects.size()) {
            referredTo[*index] = true;
        }
    };
    for (std::size_t i = 0, owner = 0; i < objects.size(); ++i) {
        owner = objects[i].isPart() ? owner : i;
        if (owner == i || objects[i].parent != partAsInFile(objects, owner, i).parent) {
            note(objects[i].parent);
        }
    }
    const auto noteView = [&](const std::optional<TracedPoint>& traced, const std::optional<Ride>& ride) {
        note(traced ? traced->object : std::nullopt);
        note(ride ? std::optional(ride->object) : std::nullopt);
    };
    noteView(document.traced, document.ride);
    for (const Bookmark& bookmark : document.bookmarks) {
        noteView(bookmark.slide ? bookmark.slide->traced : std::nullopt, bookmark.ride);
    }
    return referredTo;
}

Document withIdlePartsJoined(Document document) {
    const std::vector<Object>& objects = document.objects;
    const std::vector<bool> referredTo = objectsReferredTo(document);
    for (std::size_t owner = objects.size(); owner-- > 0;) { // from the end, so that those indices hold
        const std::shared_ptr<const Model> model = objects[owner].model;
        bool isIdle = model && model->mesh && !model->nodes.empty();
        for (std::size_t i = owner + 1, end = isIdle ? endOfParts(objects, owner) : 0; isIdle && i < end;
             ++i) {
            isIdle = !referredTo[i] && objects[i].lostNode() == nullptr &&
                     objects[i] == partAsInFile(objects, owner, i);
        }
        if (isIdle) {
            setModel(document, owner, std::make_shared<const Model>(Model{model->mesh, model->groups}));
        }
    }
    return document;
}

std::size_t addModel(Document& document, Object object) {
    const std::shared_ptr<const Model> model = std::move(object.model);
    const std::size_t index = addObject(document, std::move(object));
    if (model) {
        setModel(document, index, model);
    }
    return index;
}

void setModel(Document& document, std::size_t index, const std::shared_ptr<const Model>& model) {
    const std::shared_ptr<const Model> before = document.objects[index].model;
    if (!model->nodes.empty() || endOfParts(document.objects, index) > index + 1) {
        replaceParts(document, index, *model);
    }
    Object& object = document.objects[index];
    object.model = model;
    object.mesh = model->nodes.empty() ? model->mesh : nullptr;
    const std::size_t end = endOfParts(document.objects, index);
    for (std::optional<TracedPoint>* place : tracedPointsIn(document)) {
        std::optional<TracedPoint>& traced = *place;
        if (traced && traced->object == index && model->mesh && !object.mesh) {
            followVertex(*traced, model->mesh.get());
            traced = tracedInParts(*traced, *model, index + 1);
        } else if (traced && traced->object && *traced->object >= index && *traced->object < end) {
            followVertex(*traced, document.objects[*traced->object].mesh.get());
        }
    }
    carryCameras(document);
    updateBookmarks(document, index, before.get());
}

} // namespace viewlab
