#pragma once

#include "ui/desk/desk.h"

namespace viewlab {

/// The choice of a derivation, its steps, and the present step's working.
void drawWhyTab(Desk& desk);

} // namespace viewlab
