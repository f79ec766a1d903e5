#pragma once

#include "ui/desk/desk.h"

namespace viewlab {

/// What the window shows now, so that it is shown alike however the observer was framed on the way here.
Slide presentSlide(const Desk& desk);

void goToBookmark(Desk& desk, std::size_t index);
void goToNextBookmark(Desk& desk);

/// Glides to the next or the previous bookmark, and stops at either end.
void stepSlide(Desk& desk, int direction);
void advanceSlideChange(Desk& desk, double seconds);
inline void finishSlideChange(Desk& desk) {
    advanceSlideChange(desk, kInfinity);
}

/// After Undo or Redo, which may have moved the bookmark of this name, or gone back to another one's camera.
void findSlideAgain(Desk& desk, const std::string& name);

/// The built-in slides, once unsaved work is safe.
void openTour(Desk& desk);

} // namespace viewlab
