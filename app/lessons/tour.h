#pragma once

#include "scene/document.h"

namespace viewlab {

/// The slides that introduce viewlab: assets/scenes/tour.viewlab.
Document tourDocument();

} // namespace viewlab
