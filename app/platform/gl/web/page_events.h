#pragma once

#include "platform/os/input.h"
#include "platform/os/systems/web.h"

namespace viewlab {

/// From an object that web/input.js makes.
InputEvent eventFromPage(const JsValue& event);

} // namespace viewlab
