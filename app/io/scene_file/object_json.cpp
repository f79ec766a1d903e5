#include "io/scene_file/object_json.h"

#include "io/scene_file/camera_json.h"
#include "io/scene_file/value_json.h"
#include "scene/model_parts.h"
#include "scene/riding.h"

#include <fmt/format.h>

namespace viewlab {
namespace {

Json extraJson(const dmat3& extra) {
    Json::List rows;
    for (int row = 0; row < 3; ++row) {
        rows.push_back(vectorJson(glm::transpose(extra)[row], quantity::kScale.legal));
    }
    return {rows};
}

dmat3 readExtra(const JsonNode& node) {
    const std::vector<JsonNode> rows = node.list(3);
    if (rows.size() != 3) {
        node.expected("three rows of three numbers");
    }
    dmat3 extra;
    for (int cell = 0; cell < 9; ++cell) {
        extra[cell % 3][cell / 3] = rows[cell / 3].numbers(3)[cell % 3].number(quantity::kScale.legal);
    }
    return extra;
}

/// Of its place, only what `wanted` names.
Json::Members settingsOf(const Object& object, const PartEdits& wanted, const ObjectNamer& namer) {
    const Transform& own = object.transform;
    Json::Members members;
    const auto add = [&](bool isWanted, const char* key, auto makeJson) {
        if (isWanted) {
            members.push_back({key, makeJson()});
        }
    };
    add(wanted.parent, "parent", [&] { return object.parent ? namer.reference(*object.parent) : Json(); });
    add(wanted.translate, "translate", [&] { return vectorJson(own.translate, quantity::kTranslate.legal); });
    add(wanted.rotate, "rotate", [&] { return vectorJson(own.rotateDeg, quantity::kRotate.legal); });
    add(wanted.scale, "scale", [&] { return vectorJson(own.scale, quantity::kScale.legal); });
    add(wanted.order, "order", [&] { return choiceJson(own.order); });
    add(wanted.extra, "extra", [&] { return extraJson(own.extra); });
    add(!object.isPart() || !object.visible, "visible", [&] { return Json{object.visible}; });
    if (object.color) {
        members.push_back({"color", colorJson(*object.color)});
    }
    add(object.faceColors != kDefaultCubeColors, "face_colors", [&] {
        Json::Members faces;
        for (std::size_t i = 0; i < kCubeFaceNames.size(); ++i) {
            faces.push_back({kCubeFaceNames[i], colorJson(object.faceColors[i])});
        }
        return Json{faces};
    });
    if (object.mode) {
        members.push_back({"mode", choiceJson(*object.mode)});
    }
    return members;
}

} // namespace

ObjectNamer::ObjectNamer(const Document& document)
    : objects_(document.objects), referredTo_(objectsReferredTo(document)) {
    for (const Object& object : objects_) {
        placeInFile_.push_back(placeInFile_.empty() ? 0 : placeInFile_.back() + (object.isPart() ? 0 : 1));
    }
}

void ObjectNamer::addRide(Json::Members& members, const std::optional<Ride>& ride) const {
    if (!ride) {
        return;
    }
    members.push_back({"rides_on", reference(ride->object)});
    // A model's file may put the object elsewhere by the time that the scene is opened again.
    if (ride->worldFromSeat && std::ranges::any_of(lineageOf(objects_, ride->object),
                                                   [&](std::size_t i) { return objects_[i].isPart(); })) {
        members.push_back({"seat", rowsJson(*ride->worldFromSeat)});
    }
}

Json ObjectNamer::reference(std::size_t index) const {
    Json place{static_cast<double>(placeInFile_.at(index))};
    const auto* part = std::get_if<ModelPart>(&objects_[index].source);
    return part != nullptr ? Json{Json::List{place, Json{part->node}}} : place;
}

ObjectFinder::ObjectFinder(const std::vector<Object>& objects) : objects_(objects) {
    for (std::size_t i = 0; i < objects.size(); ++i) {
        if (const auto* part = std::get_if<ModelPart>(&objects[i].source)) {
            parts_.emplace(std::pair(listed_.back(), part->node), i);
        } else {
            listed_.push_back(i);
            byName_.emplace(objects[i].name, i);
        }
    }
    for (const auto& [key, part] : parts_) {
        byName_.emplace(objects[part].name, part);
    }
}

std::optional<std::size_t> ObjectFinder::named(std::string_view name) const {
    const auto found = byName_.find(name);
    return found != byName_.end() ? std::optional(found->second) : std::nullopt;
}

std::optional<std::size_t> ObjectFinder::partOf(std::size_t model, const std::string& node) const {
    const auto found = parts_.find({model, node});
    return found != parts_.end() ? std::optional(found->second) : std::nullopt;
}

std::size_t ObjectFinder::find(const JsonNode& reference) const {
    if (reference.isText()) {
        if (const auto index = named(reference.text())) {
            return *index;
        }
        reference.fail(fmt::format(R"(there is no object called "{}")", reference.text()));
    }
    if (reference.isList()) {
        const std::vector<JsonNode> pair = reference.list(2);
        if (pair.size() != 2 || pair[0].isList()) {
            reference.expected(R"([model, "part"])");
        }
        const std::size_t model = find(pair[0]);
        const std::optional<std::size_t> part = partOf(model, pair[1].text());
        if (!part) { // its file may have changed
            reference.warn(fmt::format(R"({} has no part called "{}")", objects_[model].name, pair[1].text()),
                           "the model itself is taken");
        }
        return part.value_or(model);
    }
    const std::size_t place = reference.whole({0.0, 1e9});
    if (place >= listed_.size()) {
        reference.fail(
            fmt::format("there is no object {}: the scene has {}, counted from 0", place, listed_.size()));
    }
    return listed_[place];
}

void readRide(JsonFields& fields, std::optional<Ride>& ride, const ObjectFinder& finder) {
    fields.readOptional("rides_on", ride,
                        [&](const JsonNode& n) { return rideOn(finder.objects(), finder.find(n)); });
    if (const auto seat = fields.find("seat"); seat && ride) {
        const dmat4 written = readRows(*seat);
        const dmat4 rigid = withoutScale(written);
        for (int column = 0; column < 4; ++column) {
            if (!(glm::distance(written[column], rigid[column]) < 1e-9) || written[3].w != 1.0) {
                seat->expected("a matrix that only turns and moves");
            }
        }
        ride->worldFromSeat = written;
    }
}

Json objectJson(const std::vector<Object>& objects, std::size_t index, JsonMember source,
                const ObjectNamer& namer) {
    Json::Members members{{"name", bytesJson(objects[index].name)}, std::move(source)};
    PartEdits own = editsOfPart(objects[index], {});
    own.translate = own.rotate = own.scale = true;
    std::ranges::move(settingsOf(objects[index], own, namer), std::back_inserter(members));
    const std::size_t end = endOfParts(objects, index);
    Json::Members parts;
    for (std::size_t i = index + 1; i < end; ++i) {
        const Object usual = partAsInFile(objects, index, i);
        Json::Members changes = settingsOf(objects[i], editsOfPart(objects[i], usual), namer);
        if (objects[i].name != usual.name) {
            changes.insert(changes.begin(), {"name", bytesJson(objects[i].name)});
        }
        // One that is named elsewhere must be there to be found, even on a day when the model is not.
        if (!changes.empty() || namer.isReferredTo(i)) {
            parts.push_back({usual.name, {std::move(changes)}});
        }
    }
    if (end > index + 1) {
        members.push_back({"parts", {std::move(parts)}});
    }
    return {members};
}

void readObjectSettings(JsonFields& fields, Object& object) {
    if (const auto name = fields.find("name")) {
        object.name = readBytes(*name);
    }
    fields.read("translate", object.transform.translate, quantity::kTranslate.legal);
    fields.read("rotate", object.transform.rotateDeg, quantity::kRotate.legal);
    if (const auto scale = fields.find("scale"); scale && !scale->isList()) {
        object.transform.scale = dvec3(scale->number(quantity::kScale.legal));
    } else {
        fields.read("scale", object.transform.scale, quantity::kScale.legal);
    }
    fields.readChoice("order", object.transform.order);
    if (const auto extra = fields.find("extra")) {
        object.transform.extra = readExtra(*extra);
    }
    fields.read("visible", object.visible);
    fields.readOptional("color", object.color, readColor);
    if (const auto node = fields.find("face_colors")) {
        JsonFields faces(*node);
        for (std::size_t i = 0; i < kCubeFaceNames.size(); ++i) {
            if (const auto color = faces.find(kCubeFaceNames[i])) {
                object.faceColors[i] = readColor(*color);
            }
        }
        faces.finish();
    }
    fields.readChoice("mode", object.mode);
}

void editObjectsByName(const JsonNode& node, std::vector<Object>& objects) {
    const ObjectFinder finder(objects);
    std::vector<WrittenParent> parents;
    for (const auto& [name, changes] : node.members()) {
        const std::optional<std::size_t> index = finder.named(name);
        if (!index) {
            changes.fail("there is no object of this name to change; new objects go in a list, in [ ]");
        }
        JsonFields fields(changes);
        readObjectSettings(fields, objects[*index]);
        if (const auto parent = fields.find("parent")) {
            parents.push_back({*index, *parent});
        }
        fields.finish();
    }
    setParents(parents, objects);
}

void setParents(std::span<const WrittenParent> parents, std::vector<Object>& objects) {
    const ObjectFinder finder(objects);
    for (const auto& [child, reference] : parents) {
        objects[child].parent = reference.isNull() ? std::nullopt : std::optional(finder.find(reference));
    }
    // A model's own nodes make no circle, so each has a link that was written here.
    while (const std::optional<std::size_t> looped = findCircle(objects)) {
        const WrittenParent* blamed = nullptr;
        for (std::size_t at = *looped; blamed == nullptr; at = objects[at].parent.value_or(at)) {
            const auto found = std::ranges::find(parents, at, &WrittenParent::child);
            blamed = found != parents.end() ? &*found : nullptr;
        }
        const std::string cause = fmt::format("{} would be its own ancestor", objects[blamed->child].name);
        if (!objects[blamed->child].isPart()) {
            blamed->reference.fail(cause);
        }
        blamed->reference.warn(cause, "it is given no parent"); // the model's file may have changed
        objects[blamed->child].parent.reset();
    }
}

} // namespace viewlab
