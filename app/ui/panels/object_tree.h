#pragma once

#include "ui/desk/desk.h"

namespace viewlab {

/// The objects under their parents. Dragging one onto another makes it that one's child.
void drawObjectTree(Desk& desk);

/// While an object that has a parent is being dragged, a line to drop it on. Returns whether it is there.
bool drawWorldDropTarget(Desk& desk);

} // namespace viewlab
