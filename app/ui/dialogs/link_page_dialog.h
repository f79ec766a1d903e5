#pragma once

#include "ui/desk/desk.h"

namespace viewlab {

void drawLinkPageDialog(Desk& desk);

} // namespace viewlab
