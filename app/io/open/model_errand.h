#pragma once

#include "io/open/open_files.h"

// Reading models as an errand. The errand opens the sources and sends back only their models. The caller then
// opens the sources itself, which is quick.

namespace viewlab {

/// Whether they open with no model to read, and no file to fetch.
bool opensAtOnce(const Sources& sources);

std::string modelRequest(const Sources& sources);
/// An ErrandWork.
std::string readRequestedModels(std::string_view request, const std::function<void(float)>& report);
/// Gives what the errand got for each path, be it a model or an InputError. Other paths it reads itself.
ModelReader readerOfReply(std::string_view reply);

} // namespace viewlab
