#pragma once

#include "scene/document.h"

// A model's nodes are objects like any other. They follow their model among the objects, in the model's
// order. After them may come lost parts, which a scene changes or refers to and the file no longer has.

namespace viewlab {

/// The index after the last part of this object, which need not be a model.
std::size_t endOfParts(std::span<const Object> objects, std::size_t index);
/// The index of the model that a part belongs to; any other object's own.
std::size_t ownerOf(std::span<const Object> objects, std::size_t index);

/// What the limit on a scene's objects counts.
std::size_t countWithoutParts(std::span<const Object> objects);

/// A part as its file has it.
Object partAsInFile(std::span<const Object> objects, std::size_t owner, std::size_t part);

PartEdits editsOfPart(const Object& part, const Object& asInFile);

/// The objects that a traced point, a camera or a child refers to, other than as a model's file has it.
std::vector<bool> objectsReferredTo(const Document& document);

/// Makes one object again of each split model whose parts are neither changed nor referred to.
Document withIdlePartsJoined(Document document);

/// Adds a model's object, its parts, and a bookmark for each of its cameras. Returns its index.
std::size_t addModel(Document& document, Object object);

/// Gives a model's object another reading of its file. What has been changed in a part stays, and the rest
/// follows the file, as the traced vertex and the cameras' bookmarks do.
void setModel(Document& document, std::size_t index, const std::shared_ptr<const Model>& model);

} // namespace viewlab
