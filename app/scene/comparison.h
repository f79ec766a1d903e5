#pragma once

#include "camera/navigation.h"
#include "scene/frame.h"

/// How the two halves of Compare hang together.
namespace viewlab {

/// The document as the right half shows it, in a pane of this size.
Document comparedDocument(Document document, PixelSize available);
/// The right half, in a picture as large as the frame's.
Frame comparedFrame(const Frame& frame);

/// If both halves would show the same picture, gives the right one the other kind of projection.
void makeHalvesDiffer(Document& document);

/// Holds the halves' sizes from the moment Compare is shown, so that D then shows how they differ.
void holdOrReleaseMatch(Document& document);

/// Zooms the camera, and the right half by as much.
void zoomBothHalves(Document& document, double magnification, ZoomBy method);

} // namespace viewlab
