#include "ui/dialogs/conflict_dialog.h"

#include "ui/desk/files.h"
#include "ui/dialogs/modal.h"

#include <fmt/format.h>

namespace viewlab {
namespace {

/// "a copy.viewlab", or "a copy 2.viewlab" if that is taken.
Path nameForCopy(const Path& file) {
    for (int n = 1;; ++n) {
        Path name = file.parent_path() / file.stem();
        name += fmt::format(" copy{}{}", n == 1 ? "" : fmt::format(" {}", n), kSceneExtension);
        if (std::error_code ignored; !std::filesystem::exists(name, ignored)) {
            return name;
        }
    }
}

} // namespace

void drawConflictDialog(Desk& desk) {
    const Modal modal("conflict", "The file has changed on disk", {460, 0});
    if (!modal.visible() || !desk.saveConflict) {
        return;
    }
    const SaveConflict conflict = *desk.saveConflict;
    paragraph(
        fmt::format("Something else has written {} since this window read or saved it. Reload drops the "
                    "version in this window, Overwrite drops the one on disk, and a copy keeps both.",
                    utf8(conflict.path.filename())));
    Modal::beginButtons({"Cancel", "Reload", "Overwrite", "Save a copy…"});
    const bool cancel = button("Cancel") || Modal::pressed(Key::Escape);
    ImGui::SameLine();
    const bool reload = button("Reload");
    ImGui::SameLine();
    const bool overwrite = button("Overwrite");
    ImGui::SameLine();
    const bool copy = primaryButton("Save a copy…") || Modal::pressed(Key::Enter);
    if (cancel || reload || overwrite || copy) {
        Modal::close();
        desk.saveConflict.reset();
    }
    if (reload) {
        desk.bench.load(std::make_unique<Loading>(std::vector{conflict.path}, desk.cameraRoom),
                        LoadPurpose::Open);
    } else if (overwrite) {
        overwriteScene(desk, conflict.path, conflict.afterSaving);
    } else if (copy) {
        askToSaveAs(desk, conflict.afterSaving, nameForCopy(conflict.path));
    }
}

} // namespace viewlab
