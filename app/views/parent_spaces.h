#pragma once

#include "views/framing.h"
#include "views/shot.h"

namespace viewlab {

/// For a stage between object and world space. The object in focus travels from its own coordinates to its
/// parent's, and so on up; what else each space holds fades in. Returns the matrix that keeps it in sight.
dmat4 stageParentSpaces(Shot& shot, const Frame& frame, const Framing& framing, double stage);

/// The stage as far as the camera and the rest of the world go, which fade in on the last of those legs only.
double stageOfSurroundings(const Frame& frame, const Look& look, double stage);

} // namespace viewlab
