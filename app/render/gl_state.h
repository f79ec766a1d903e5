#pragma once

#include "render/gl_driver.h"
#include "views/shot.h"

namespace viewlab {

enum class DepthTest { Off, Nearer, NearerOrEqual, Further };
enum class Cull { None, Back, Front };

/// All the fixed-function state of a pass. Each pass sets the whole of it, and so inherits nothing.
struct PassState {
    DepthTest depthTest = DepthTest::Off;
    bool writeDepth = false;
    bool writeColor = true;
    bool blend = true; ///< premultiplied
    Cull cull = Cull::None;
    bool clockwiseIsFront = false;
    /// Pushes faces back by this many pixels' worth of their slope, so that strokes on them win.
    float yieldToStrokes = 0.0F;
    /// Pushes faces back a little more, so that others in their plane win.
    bool yieldToFaces = false;
    /// Over the whole picture and the whole depth range, uncut by near and far.
    bool annotation = false;
};

void applyState(const PassState& state, const Shot& shot);

/// The lower end of clip depth over w as the driver will see this shot: −1, or 0 with clip control.
double lowestClipDepth(const Shot& shot);

/// From the shot's clip space to the driver's.
dmat4 driverFromClip(const Shot& shot);

} // namespace viewlab
