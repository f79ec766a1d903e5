#include "ui/dialogs/file_chooser.h"

#include "base/text.h"
#include "platform/os/user_folders.h"
#include "ui/dialogs/modal.h"

namespace viewlab {
namespace {

using Kind = FileAnswer::Kind;

/// The system's dialog may be behind the window, or on another screen.
Kind drawWaitingNote(const FileQuestion& question) {
    const Modal modal("system's dialog", question.title, {400, 0});
    if (!modal.visible()) {
        return Kind::Waiting;
    }
    paragraph("Choose the file in the dialog that has opened.");
    bool here = false;
    if (systemHabits().isPage) {
        if (std::ranges::count(question.extensions, modelFormats().front().extension) > 0) {
            paragraph("Choose a model together with its textures, and its MTL or BIN file.",
                      colors().faintInk);
        }
        Modal::beginButtons({"Cancel"});
    } else {
        Modal::beginButtons({"Choose here", "Cancel"});
        here = button("Choose here", "Closes that dialog, and lists the files in this window.");
        ImGui::SameLine();
    }
    const bool cancelled = button("Cancel") || Modal::pressed(Key::Escape);
    return here ? Kind::Failed : cancelled ? Kind::Cancelled : Kind::Waiting;
}

void deliver(const FileRequest& request, const FileAnswer& answer) {
    std::vector<Path> all = answer.others;
    all.insert(all.begin(), answer.path);
    if (all.size() > 1 && request.chosenSeveral) {
        request.chosenSeveral(all);
        return;
    }
    const auto wanted = std::ranges::find_if(all, [&](const Path& path) {
        return std::ranges::count(request.extensions, lowerCase(utf8(path.extension()))) > 0;
    });
    request.chosen(wanted != all.end() ? *wanted : answer.path);
}

} // namespace

Path FileChooser::startFolder(const Desk& desk) const {
    const std::vector<Path> models = modelPaths(desk.document());
    const Path inUse = desk.bench.scenePath().value_or(models.empty() ? Path() : models.front());
    std::error_code ignored;
    const Path working = std::filesystem::current_path(ignored); // the Finder starts programs in the root
    for (const Path& folder : {desk.fileRequest->suggestion.parent_path(), lastFolder_, inUse.parent_path(),
                               working.has_relative_path() ? working : Path()}) {
        if (std::filesystem::is_directory(folder, ignored)) {
            return resolvedPath(folder);
        }
    }
    return homeFolder();
}

FileAnswer FileChooser::askSystem(Desk& desk) {
    // A dialog that holds up the program would otherwise leave the File menu on screen behind it.
    if (framesBeforePolling_ > 0) {
        --framesBeforePolling_;
        desk.wantsAnotherFrame = true;
        return {};
    }
    const FileQuestion& question = desk.fileRequest.value();
    FileAnswer answer = system_->poll();
    answer.kind = answer.kind == Kind::Waiting ? drawWaitingNote(question) : answer.kind;
    if (answer.kind != Kind::Waiting) {
        system_.reset();
        Modal::closeAll();
    }
    if (answer.kind == Kind::Failed) {
        browser_.emplace(question, startFolder(desk));
    } else if (answer.kind == Kind::Chosen) {
        // A page has a folder for each thing that was opened, and a scene belongs beside its own models.
        lastFolder_ = systemHabits().isPage ? Path() : answer.path.parent_path();
        // The system asked about replacing the name as it was typed, not as it is with its extension.
        const Path typed = std::exchange(answer.path, withWantedExtension(answer.path, question));
        if (std::error_code ignored; answer.path != typed && std::filesystem::exists(answer.path, ignored)) {
            browser_.emplace(question, lastFolder_).askToReplace(resolvedPath(answer.path));
        }
    }
    return answer;
}

void FileChooser::draw(Desk& desk) {
    const FileRequest request = desk.fileRequest.value();
    if (!system_ && !browser_) {
        system_ = opener_ && !request.within ? opener_(request, startFolder(desk)) : nullptr;
        framesBeforePolling_ = systemHabits().isPage ? 0 : 2;
        if (!system_) {
            browser_.emplace(request, request.within.value_or(startFolder(desk)));
        }
    }
    FileAnswer answer = system_ ? askSystem(desk) : FileAnswer();
    if (browser_) {
        answer = browser_->draw();
        lastFolder_ = browser_->folder();
    }
    if (answer.kind != Kind::Waiting) {
        browser_.reset();
        desk.fileRequest.reset();
        desk.wantsAnotherFrame = true; // the answer may lead to another question or dialog
    }
    if (answer.kind == Kind::Chosen) {
        deliver(request, answer);
    }
}

} // namespace viewlab
