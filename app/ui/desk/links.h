#pragma once

#include "options/view_options.h"
#include "ui/desk/desk.h"

namespace viewlab {

/// Opens what the link names, once unsaved work is safe. `flags` are those of a command line that holds it.
void openLink(Desk& desk, const std::string& link, const std::optional<ViewOptions>& flags = {});

/// Where a copied link leads.
std::string linkPage(const Settings& settings);
void copyLink(Desk& desk);

} // namespace viewlab
