#pragma once

#include "ui/desk/desk.h"
#include "ui/kit/kit.h"

namespace viewlab {

/// All the controls that a lecture keeps, cut from the bottom of the room.
void drawControlStrip(Desk& desk, Rect& room);

} // namespace viewlab
