#pragma once

#include "views/figure.h"

namespace viewlab {

/// The plate as a vector picture: faces lit flat, labels as text, and in hidden-line mode the hidden edges
/// dashed.
///
/// Throws InputError for more than limits::kSvgTriangles triangles, lines and points.
std::string plateSvg(const Plate& plate);

} // namespace viewlab
