#pragma once

#include "camera/navigation.h"
#include "camera/quantity.h"
#include "platform/os/files.h"
#include "views/palette.h"

namespace viewlab {

/// What belongs to the person and not to a scene.
struct Settings {
    Theme theme = Theme::Dark;
    double textScale = 1.0; ///< on top of the monitor's
    ZoomBy zoomBy = ZoomBy::Distance;
    double sideWidth = 276.0;  ///< pixels at scale 1
    double tabsHeight = 252.0; ///< pixels at scale 1
    double splitAcross = 0.46; ///< the left pane's share
    double splitDown = 0.5;    ///< the upper panes' share
    std::vector<Path> recentFiles;
    std::string linkPage; ///< the address that copied links start with; empty for this page's own

    void noteRecent(const Path& path);
    bool operator==(const Settings&) const = default;
};

constexpr Range kTextScaleRange{0.75, 2.5};
constexpr Range kSplitRange{0.0, 1.0};
constexpr Range kPanelSizeRange{0.0, 4000.0};

/// The defaults if there is no file. Throws InputError if it is not JSON. A value that cannot be used keeps
/// its default.
Settings readSettings(const Path& file);

/// Writes what differs from `before`, and leaves the rest of the file as another window or a later version
/// has it. A file that is not JSON is kept beside the new one.
void writeSettings(const Settings& settings, const Path& file, const Settings& before = {});

} // namespace viewlab
