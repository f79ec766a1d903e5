#pragma once

#include "ui/desk/desk.h"

namespace viewlab {

// The sections of the side panel, from the top.

void drawCameraPanel(Desk& desk);
void drawLensPanel(Desk& desk);
/// Only in the Compare layout.
void drawComparisonPanel(Desk& desk);
void drawDisplayPanel(Desk& desk);
void drawScenePanel(Desk& desk);
void drawViewportPanel(Desk& desk);
void drawBookmarksPanel(Desk& desk);

// Single rows of them, which a lecture's strip has too.
void drawDistanceField(Desk& desk);
void drawPolarField(Desk& desk);
void drawAzimuthField(Desk& desk);
void drawLensKind(Desk& desk);

} // namespace viewlab
