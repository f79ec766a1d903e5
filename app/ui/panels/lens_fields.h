#pragma once

#include "ui/desk/desk.h"

namespace viewlab {

/// Which of the document's lenses a group of fields edits.
enum class WhichLens { Own, Compared };

/// The numbers that the lens's kind needs. `pipeline` is the one that this lens is part of.
void drawLensFields(Desk& desk, WhichLens which, const Pipeline& pipeline);

/// The FOV, or a parallel lens's size. Other lenses have no such number.
void drawBreadthField(Desk& desk, WhichLens which, const Pipeline& pipeline);
void drawPlaneField(Desk& desk, WhichLens which, const Pipeline& pipeline, ClipPlane plane);

/// Half a line, if this kind of lens has an aspect of its own. Returns whether its fields are to follow.
bool aspectFold(LensKind kind);
void drawAspectFields(Desk& desk, WhichLens which, const Pipeline& pipeline);

void drawShearFields(Desk& desk, WhichLens which);

} // namespace viewlab
