#pragma once

#include "io/open/open_files.h"
#include "options/view_options.h"

namespace viewlab {

/// Lets the flags override the document. Throws UsageError if they contradict each other or leave a camera
/// that cannot work.
void applyViewOptions(OpenedFiles& opened, const ViewOptions& options);

} // namespace viewlab
