#pragma once

#include "io/scene_file/json_node.h"
#include "scene/document.h"

#include <map>

// A file lists its objects without the models' parts. It refers to one by its place in that list or by its
// name, and to a part by [model, "node"].

namespace viewlab {

class ObjectNamer {
public:
    explicit ObjectNamer(const Document& document);

    bool has(std::size_t index) const { return index < objects_.size(); }
    Json reference(std::size_t index) const;
    bool isReferredTo(std::size_t index) const { return referredTo_[index]; }
    void addRide(Json::Members& members, const std::optional<Ride>& ride) const;

private:
    const std::vector<Object>& objects_;
    std::vector<std::size_t> placeInFile_; ///< for a part, its model's
    std::vector<bool> referredTo_;
};

class ObjectFinder {
public:
    explicit ObjectFinder(const std::vector<Object>& objects);

    const std::vector<Object>& objects() const { return objects_; }
    /// Throws InputError if there is no such object.
    std::size_t find(const JsonNode& reference) const;
    std::optional<std::size_t> named(std::string_view name) const;
    std::optional<std::size_t> partOf(std::size_t model, const std::string& node) const;

private:
    const std::vector<Object>& objects_;
    std::vector<std::size_t> listed_;
    std::map<std::string, std::size_t, std::less<>> byName_;
    std::map<std::pair<std::size_t, std::string>, std::size_t> parts_;
};

void readRide(JsonFields& fields, std::optional<Ride>& ride, const ObjectFinder& finder);

/// For a model, with what has been changed in its parts.
Json objectJson(const std::vector<Object>& objects, std::size_t index, JsonMember source,
                const ObjectNamer& namer);

/// All but its source, its parts and its parent.
void readObjectSettings(JsonFields& fields, Object& object);

/// From {name: changes}.
void editObjectsByName(const JsonNode& node, std::vector<Object>& objects);

/// A "parent" that waits until all objects are there.
struct WrittenParent {
    std::size_t child;
    JsonNode reference;
};

/// Throws InputError for a circle.
void setParents(std::span<const WrittenParent> parents, std::vector<Object>& objects);

} // namespace viewlab
