#pragma once

#include "scene/document.h"

namespace viewlab {

/// The origin and the directions of a matrix's −z and y, with its scale, shear and mirroring left out.
dmat4 withoutScale(const dmat4& matrix);

/// It starts from where the object is now, so no camera moves.
Ride rideOn(std::span<const Object> objects, std::size_t index);

/// Moves each camera that rides as its object has moved and turned since the last call. One waits whose
/// object hangs on a lost part.
void carryCameras(Document& document);

} // namespace viewlab
