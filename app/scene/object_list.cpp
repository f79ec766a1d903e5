#include "scene/object_list.h"

#include "scene/model_parts.h"

#include <fmt/format.h>

#include <unordered_set>

namespace viewlab {
namespace {

class FreeNames {
public:
    template <class Named>
    explicit FreeNames(const std::vector<Named>& items) {
        for (const Named& item : items) {
            taken_.insert(item.name);
        }
    }

    std::string take(const std::string& wanted) {
        std::string name = wanted;
        for (int n = 2; !taken_.insert(name).second; ++n) {
            name = fmt::format("{} {}", wanted, n);
        }
        return name;
    }

private:
    std::unordered_set<std::string> taken_;
};

/// Parts keep the names that their files give them.
std::size_t append(Document& document, std::vector<Object> objects) {
    const std::size_t first = document.objects.size();
    FreeNames names(document.objects);
    for (Object& object : objects) {
        object.name = object.isPart() ? object.name : names.take(object.name);
        document.objects.push_back(std::move(object));
    }
    return first;
}

/// It has its node's name, perhaps with a number.
bool isFileCamera(const Bookmark& bookmark, const std::vector<Object>& objects) {
    const auto* part =
        bookmark.ride ? std::get_if<ModelPart>(&objects[bookmark.ride->object].source) : nullptr;
    return part != nullptr && !bookmark.slide && bookmark.name.starts_with(part->node) &&
           bookmark.name.find_first_not_of(" 0123456789", part->node.size()) == std::string::npos;
}

} // namespace

std::size_t addObject(Document& document, Object object) {
    object.name = FreeNames(document.objects).take(object.name);
    document.objects.push_back(std::move(object));
    return document.objects.size() - 1;
}

void addBookmark(Document& document, Bookmark bookmark) {
    bookmark.name = FreeNames(document.bookmarks).take(bookmark.name);
    document.bookmarks.push_back(std::move(bookmark));
}

std::size_t addObjectsOf(Document& document, const Document& other) {
    const std::size_t first = document.objects.size();
    std::vector<Object> objects = other.objects;
    for (Object& object : objects) {
        object.parent = object.parent ? std::optional(first + *object.parent) : std::nullopt;
    }
    for (Bookmark bookmark : other.bookmarks) {
        if (bookmark.ride && isFileCamera(bookmark, other.objects)) {
            bookmark.ride->object += first;
            addBookmark(document, std::move(bookmark));
        }
    }
    return append(document, std::move(objects));
}

std::size_t duplicateObject(Document& document, std::size_t index) {
    const std::vector<Object>& objects = document.objects;
    const std::vector<bool> branch = branchOf(objects, index);
    std::vector<std::optional<std::size_t>> copyOf(objects.size());
    std::vector<Object> copies;
    bool copied = false; // a part is, if its model is
    for (std::size_t i = 0; i < objects.size(); ++i) {
        copied = objects[i].isPart() ? copied : branch[i];
        if (copied) {
            copyOf[i] = objects.size() + copies.size();
            copies.push_back(objects[i]);
        }
    }
    for (Object& copy : copies) {
        copy.parent = copy.parent && copyOf[*copy.parent] ? copyOf[*copy.parent] : copy.parent;
    }
    append(document, std::move(copies));
    return copyOf[index].value_or(index);
}

void removeObject(Document& document, std::size_t index) {
    std::vector<Object>& objects = document.objects;
    const std::size_t end = endOfParts(objects, index);
    const auto goes = [&](std::optional<std::size_t> some) { return some >= index && some < end; };
    std::vector<std::optional<std::size_t>> newIndices(objects.size());
    for (std::size_t i = 0; i < objects.size(); ++i) {
        if (!goes(i)) {
            std::optional<std::size_t> parent = objects[i].parent;
            while (parent && goes(parent)) {
                objects[i].visible &= objects[*parent].visible;
                parent = objects[*parent].parent;
            }
            if (parent != objects[i].parent && setParent(objects, i, parent)) {
                objects[i].parent = parent;
            }
            newIndices[i] = i < index ? i : i - (end - index);
        }
    }
    std::erase_if(document.bookmarks, [&](const Bookmark& bookmark) {
        return bookmark.ride && goes(bookmark.ride->object) && isFileCamera(bookmark, objects);
    });
    objects.erase(objects.begin() + static_cast<std::ptrdiff_t>(index),
                  objects.begin() + static_cast<std::ptrdiff_t>(end));
    renumberObjects(document, newIndices);
}

void renumberObjects(Document& document, std::span<const std::optional<std::size_t>> newIndices) {
    const auto renumbered = [&](std::size_t index) {
        return index < newIndices.size() ? newIndices[index] : std::nullopt;
    };
    for (Object& object : document.objects) {
        object.parent = object.parent ? renumbered(*object.parent) : std::nullopt;
    }
    for (std::optional<TracedPoint>* place : tracedPointsIn(document)) {
        if (std::optional<TracedPoint>& traced = *place; traced && traced->object) {
            traced->object = renumbered(*traced->object);
            traced = traced->object ? traced : std::nullopt;
        }
    }
    for (const auto& [place, camera] : ridesIn(document)) {
        if (std::optional<Ride>& ride = *place; ride) {
            const std::optional<std::size_t> object = renumbered(ride->object);
            ride = object ? std::optional(Ride{*object, ride->worldFromSeat}) : std::nullopt;
        }
    }
}

} // namespace viewlab
