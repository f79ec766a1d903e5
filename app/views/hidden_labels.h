#pragma once

#include "views/shot.h"

namespace viewlab {

/// Removes the labels that have a depth and whose anchor lies behind a face. They would seem to name the
/// face.
void dropHiddenLabels(Shot& shot);

} // namespace viewlab
