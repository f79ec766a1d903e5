#pragma once

#include "ui/desk/desk.h"
#include "ui/kit/kit.h"

namespace viewlab {

/// That of the longest caption, so that the pictures keep their size from slide to slide. 0 if there is no
/// bar.
double slideBarHeight(const Desk& desk, double width);

/// The caption of the present slide, and the way to the others.
void drawSlideBar(Desk& desk, const Rect& rect);

} // namespace viewlab
