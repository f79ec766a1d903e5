#pragma once

#include "scene/frame.h"
#include "views/shot.h"

namespace viewlab {

/// What the studied camera sees. `look.size` may be the picture's size or any enlargement of it.
Shot cameraShot(const Frame& frame, const Look& look);

DepthSetup depthSetupOf(const Pipeline& pipeline, DepthFormat format);

/// The largest size of the picture's shape that fits the room.
PixelSize fitPicture(PixelSize picture, PixelSize room);

} // namespace viewlab
