#pragma once

#include "derive/sheet.h"
#include "derive/vertex_bytes.h"

/// What the buffers figure's working and its drawing share.
namespace viewlab::derive {

enum BuffersStep : std::size_t { IndexBuffer, VertexArray, TwelveBytes, VertexShader, ToThePixel };

dvec2 leastBuffersSize(const VertexBytes& bytes);
void drawBuffers(Sheet& sheet, const Frame& frame, const VertexBytes& bytes, std::size_t step);

} // namespace viewlab::derive
