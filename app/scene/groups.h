#pragma once

#include "scene/document.h"

// A mesh with named groups stays one object, whose vertices count as in its file, until its parts are wanted.

namespace viewlab {

bool canSplit(const Model& model);

/// The model with a node for each name among its groups; itself if it cannot be split.
std::shared_ptr<const Model> splitIntoGroups(const std::shared_ptr<const Model>& model);

/// A point of a split model's whole mesh, as one of the part that holds it.
TracedPoint tracedInParts(const TracedPoint& onWhole, const Model& split, std::size_t firstPart);

} // namespace viewlab
