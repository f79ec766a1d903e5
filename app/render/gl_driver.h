#pragma once

namespace viewlab {

// What the driver of the current context is, and can do.

/// WebGL 2 in place of OpenGL 3.3. It has no geometry shaders, and its depth range cannot run backwards.
bool isWebGl();

/// Whether the driver is Mesa's software one, with no browser in between.
bool isLlvmpipe();

/// Whether it can clip depth at 0..w.
bool hasClipControl();
bool hasDepthClamp();

/// Whether the last call did.
bool ranOutOfMemory();

/// The first line of a shader.
const char* glslVersionLine();

} // namespace viewlab
