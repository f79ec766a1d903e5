#pragma once

#include "ui/desk/desk.h"

namespace viewlab {

// What the File menu, a drop and the panels can ask for.

/// Opens what is meant by the files and folders in place of the document, once unsaved work is safe.
void openInstead(Desk& desk, const std::vector<Path>& paths);
void openSourcesInstead(Desk& desk, const Sources& sources, const Loading::Adjustment& adjust = {});
void askToOpen(Desk& desk);
void askToOpenFolder(Desk& desk);
void askToAddModel(Desk& desk);

/// Asks for a name if the scene has none. `then` runs once it has been saved.
void saveWork(Desk& desk, const std::function<void()>& then = {});
void askToSaveAs(Desk& desk, const std::function<void()>& then = {},
                 const std::optional<Path>& suggestion = {});
/// Saves whatever the file holds now.
void overwriteScene(Desk& desk, const Path& path, const std::function<void()>& then);

/// Asks for a name and writes what `content` gives. A failure becomes the notice.
void askToWrite(Desk& desk, std::string title, const Path& suggestion,
                std::function<std::string(const Path&)> content, std::function<void(const Path&)> then = {});
/// False if it failed, which is then the notice.
bool tryToWrite(Desk& desk, const Path& path, const std::function<void()>& write);
void noteWritten(Desk& desk, const Path& path);

void askToExportTrace(Desk& desk);

/// The start of a name that every system takes, from any words.
std::string fileStemFrom(std::string_view words);

} // namespace viewlab
