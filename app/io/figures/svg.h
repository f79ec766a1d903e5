#pragma once

#include "views/figure.h"

namespace viewlab {

/// The shot as a vector picture: faces lit flat, labels as text, and in hidden-line mode the hidden edges
/// dashed. `insetShot` is the camera's picture, for a shot that has an inset.
///
/// Throws InputError for more than limits::kSvgTriangles triangles, lines and points.
std::string shotSvg(const Shot& shot, const Shot* insetShot = nullptr);

std::string plateSvg(const Plate& plate);

} // namespace viewlab
