#include "workbench/workbench.h"

#include "base/error.h"
#include "io/scene_file/scene_file.h"
#include "platform/os/system.h"
#include "scene/model_parts.h"
#include "scene/riding.h"

#include <fmt/format.h>

#include <set>
#include <utility>

namespace viewlab {
namespace {

constexpr double kChoreSeconds = 0.4;
constexpr double kProgressSeconds = 0.05;

Path settingsFile(const UserFolders& folders) {
    return folders.config / "settings.json";
}

/// A page cannot know how the files of different drops lie to each other, so it takes them to share a folder.
/// Where two would then have one name, they stay apart: a missing model is told of, and a wrong one is not.
Document withDropsMerged(Document document, const Path& file) {
    const auto inDrop = [](const Path& path) { return pathFromUtf8(withoutOwnFolders(utf8(path))); };
    const Path fileInDrop = inDrop(file).is_relative() ? inDrop(file) : file.filename();
    const std::string whole = utf8(file);
    const Path top = pathFromUtf8(whole.substr(0, whole.size() - utf8(fileInDrop).size()));
    std::map<Path, std::set<Path>> originals;
    for (const Path& path : modelPaths(document)) {
        originals[top / inDrop(path)].insert(path);
    }
    for (Object& object : document.objects) {
        if (auto* model = std::get_if<ModelFile>(&object.source)) {
            const Path merged = top / inDrop(model->path);
            model->path = originals[merged].size() == 1 ? merged : model->path;
        }
    }
    return document;
}

} // namespace

Workbench::Workbench(UserFolders folders)
    : folders_(std::move(folders)), recovery_(folders_.state / "recovery") {
    findLeftBehind();
    try {
        settings = storedSettings_ =
            folders_.config.empty() ? Settings() : readSettings(settingsFile(folders_));
    } catch (const InputError& error) {
        report(Severity::Warning, error.what());
    }
}

void Workbench::findLeftBehind() {
    try {
        leftBehind = folders_.state.empty() ? std::nullopt : recovery_.claimLeftBehind();
    } catch (const InputError& error) {
        report(Severity::Warning, error.what());
    }
}

std::string Workbench::title() const {
    const std::vector<Path> models = modelPaths(document);
    return utf8(scenePath().value_or(models.empty() ? Path() : models.front()).filename());
}

void Workbench::warnOfStorage(std::string text) {
    Notice both = notice.value_or(Notice{Severity::Warning});
    both.lines.erase(both.lines.begin(), both.lines.begin() + (both.startsWithStorage ? 1 : 0));
    both.lines.insert(both.lines.begin(), std::move(text));
    both.startsWithStorage = true;
    notice = std::move(both);
}

void Workbench::noteOpened(const std::vector<std::string>& warnings) {
    const std::optional<Notice> before = std::exchange(notice, std::nullopt);
    if (!warnings.empty()) {
        notice = Notice{Severity::Warning, warnings};
    }
    if (before && before->startsWithStorage) {
        warnOfStorage(before->lines.front());
    }
}

void Workbench::commit() {
    carryCameras(document);
    checkSelection();
    recoveryIsStale_ |= work_.history.record(document);
}

void Workbench::undo() {
    if (!work_.history.canUndo(document) && !hasUnsavedWork()) {
        bringBack();
    } else {
        work_.history.undo(document);
    }
    recoveryIsStale_ = true;
    checkSelection();
}

void Workbench::redo() {
    work_.history.redo(document);
    recoveryIsStale_ = true;
    checkSelection();
}

void Workbench::checkSelection() {
    if (selected >= document.objects.size()) {
        selected.reset();
    }
}

void Workbench::replace(const Document& fresh) {
    work_ = Work(withFixedSizes(fresh));
    work_.givenCamera = document.camera;
    aside_.reset();
    loading_.reset();
    held_.reset();
    beforeLoad_ = {}; // it may hold a large mesh
    selected.reset();
    watch_ = {};
    recovery_.discard();
    recoveryIsStale_ = false;
    ++generation_;
}

void Workbench::follow(const std::function<void(Document&)>& change) {
    work_.file.reset(); // a scene that was saved holds an earlier frame, which Save must not replace unasked
    work_.amend(change);
    work_.givenCamera = document.camera;
    checkSelection();
}

void Workbench::showInstead(const Document& other) {
    commit();
    aside_ = std::exchange(work_, Work(other));
    work_.givenCamera = document.camera;
    checkSelection();
}

void Workbench::bringBack() {
    if (aside_) {
        aside_->document.layout = document.layout;
        work_ = std::move(*aside_);
        aside_.reset();
        recoveryIsStale_ = true;
        checkSelection();
    }
}

Camera Workbench::startingCamera(PixelSize picture) const {
    return work_.givenCamera.value_or(homeCamera(document.objects, picture));
}

bool Workbench::changedOnDisk(const Path& path) const {
    std::error_code ignored;
    return !systemHabits().isPage && work_.file &&
           std::filesystem::equivalent(path, work_.file->path, ignored) && work_.file->hasChanged();
}

bool Workbench::save(const Path& path) {
    try {
        const std::string text = sceneText(
            withIdlePartsJoined(systemHabits().isPage ? withDropsMerged(document, path) : document), path);
        writeFileAtomically(path, text);
        work_.file = SceneOnDisk::holding(path, text);
    } catch (const InputError& error) {
        report(Severity::Error, error.what());
        return false;
    }
    if (std::error_code ignored;
        aside_ && aside_->file && std::filesystem::equivalent(path, aside_->file->path, ignored)) {
        aside_->saved.reset();
    }
    work_.saved = document;
    work_.givenCamera = document.camera;
    work_.history.record(document);
    settings.noteRecent(work_.file->path);
    recoveryIsStale_ = aside_.has_value();
    if (!aside_) {
        recovery_.discard();
    }
    news = fmt::format("{} {}", systemHabits().isPage ? "Downloaded" : "Saved", utf8(path.filename()));
    return true;
}

bool Workbench::update(double nowSeconds, Attention attention) {
    nowSeconds_ = nowSeconds;
    bool changed = loading_ != nullptr;
    if (loading_ && loading_->finishesWithin(0.0)) {
        const bool replaces = purpose_ == LoadPurpose::Open || purpose_ == LoadPurpose::Restore;
        if (replaces && loading_->succeeded() && (attention == Attention::InDialog || editedDuringLoad())) {
            held_ = std::move(loading_);
        } else {
            finishLoad(*std::exchange(loading_, nullptr), purpose_, std::exchange(afterLoad_, {}));
        }
    }
    if (nowSeconds >= nextChoreSeconds_) {
        nextChoreSeconds_ = nowSeconds + kChoreSeconds;
        const bool failedBefore = storingFailed_;
        storeUserFiles();
        changed |= storingFailed_ != failedBefore;
        if (const auto path = loading_ || held_ || !watchesFiles() ? std::nullopt : watch_.poll(document)) {
            load(std::make_unique<Loading>(std::vector{*path}, kDefaultPictureSize), LoadPurpose::Reload);
        }
    }
    return changed;
}

bool Workbench::watchesFiles() const {
    // A page's files are copies, which nothing else can change.
    return !systemHabits().isPage && !modelPaths(document).empty();
}

double Workbench::nextUpdateSeconds() const {
    if (loading_) {
        return nowSeconds_ + kProgressSeconds;
    }
    const bool hasChores = recoveryIsStale_ || settings != storedSettings_ || watchesFiles();
    return hasChores ? nextChoreSeconds_ : kInfinity;
}

void Workbench::storeUserFiles() {
    try {
        if (std::exchange(recoveryIsStale_, false)) {
            recovery_.keep(keptWork().document, keptWork().file);
        }
        if (const Settings before = std::exchange(storedSettings_, settings); before != settings) {
            writeSettings(settings, settingsFile(folders_), before);
        }
    } catch (const InputError& error) {
        // Said once: a read-only home folder should not interrupt every edit.
        if (!std::exchange(storingFailed_, true)) {
            warnOfStorage(fmt::format("Settings and crash recovery are not being kept. {}", error.what()));
        }
    }
}

void Workbench::keepNow() {
    recoveryIsStale_ |= generation_ > 0 || canUndo();
    storeUserFiles();
}

void Workbench::close() {
    loading_.reset();
    recoveryIsStale_ = false;
    storeUserFiles();
    recovery_.discard();
}

} // namespace viewlab
