#pragma once

#include "scene/document.h"

// Changes to which objects a document has. Each keeps right all that names an object by its index.

namespace viewlab {

/// Adds the object under a name that no other has, and returns its index.
std::size_t addObject(Document& document, Object object);

/// Adds all the objects of the other, and the bookmarks of its models' cameras. Returns the index of the
/// first.
std::size_t addObjectsOf(Document& document, const Document& other);

/// Copies an object that is no model's part, with its descendants. Returns the copy's index.
std::size_t duplicateObject(Document& document, std::size_t index);

/// A model's parts and cameras go with it. Other children stay where they are, as those of its parent.
void removeObject(Document& document, std::size_t index);

/// For each former index, the new one, or nothing for an object that is gone. The objects are in their new
/// places already, but name their parents by the former indices.
void renumberObjects(Document& document, std::span<const std::optional<std::size_t>> newIndices);

/// Adds the bookmark under a name that no other has.
void addBookmark(Document& document, Bookmark bookmark);

} // namespace viewlab
