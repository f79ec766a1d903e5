#pragma once

#include "options/view_options.h"
#include "scene/frame.h"

namespace viewlab {

/// Opens the files, applies the flags and prints the warnings. Throws InputError if a scene's own camera
/// has no matrices.
Frame frameFromOptions(const ViewOptions& options);

} // namespace viewlab
