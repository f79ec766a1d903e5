#pragma once

#include "ui/desk/desk.h"

namespace viewlab {

/// Asks what to do about the desk's save conflict.
void drawConflictDialog(Desk& desk);

} // namespace viewlab
