#pragma once

#include "views/shot.h"

#include <string>

namespace viewlab {

/// What a driver gives when it is asked for a depth format. OpenGL lets it choose another.
struct DepthSupport {
    int bits = 0;
    bool isFloat = false;
    bool clipControl = false;
};

/// Asks the driver of the current context.
DepthSupport probeDepthSupport(DepthFormat format);

/// How the picture will differ from what the numbers say, if it will.
std::optional<std::string> depthCaveat(const DepthSetup& setup, const DepthSupport& given);

} // namespace viewlab
