#pragma once

#include "workbench/loading.h"
#include "workbench/model_watch.h"
#include "workbench/recovery.h"
#include "workbench/settings.h"
#include "workbench/work.h"

namespace viewlab {

enum class Severity { Warning, Error };

/// A problem that stays on screen until it is dismissed or another load ends.
struct Notice {
    Severity severity = Severity::Error;
    std::vector<std::string> lines;
    bool startsWithStorage = false; ///< its first line says that something is not kept, which no load mends
};

struct UserFolders {
    Path config;
    Path state;
};

/// What a load does with its files. Lesson leaves the document to whoever asked.
enum class LoadPurpose { Open, Add, Reload, ForcedReload, Restore, Lesson };

using AfterLoad = std::function<void(const OpenedFiles&)>;

/// Whether the user is in the middle of a question about the document, which must then stay.
enum class Attention { Free, InDialog };

/// The open document with its file, its history and the person's settings: the whole window but for its
/// looks. Panels edit `document` directly. No method throws for bad input: that becomes the notice.
class Workbench {
    Work work_{cubeDocument()};

public:
    explicit Workbench(UserFolders folders);

    Workbench(const Workbench&) = delete;
    Workbench& operator=(const Workbench&) = delete;

    Document& document = work_.document;
    std::optional<std::size_t> selected;
    Settings settings;
    std::optional<Notice> notice;
    std::string news; ///< what was just done, for the status bar
    std::optional<RecoveryCopy> leftBehind;

    const UserFolders& folders() const { return folders_; }
    std::optional<Path> scenePath() const {
        return work_.file ? std::optional(work_.file->path) : std::nullopt;
    }
    /// Changes each time another document takes the place of this one.
    unsigned generation() const { return generation_; }
    /// The scene's file name, the first model's, or nothing.
    std::string title() const;
    void report(Severity severity, std::string text) { notice = Notice{severity, {std::move(text)}}; }
    void warnOfStorage(std::string text);
    /// Shows the warnings of what was opened. A warning about storage still holds, and stays.
    void noteOpened(const std::vector<std::string>& warnings);

    /// Ends an undo step. Call it whenever no drag is under way.
    void commit();
    bool canUndo() const { return work_.history.canUndo(document) || aside_; }
    bool canRedo() const { return work_.history.canRedo(); }
    void undo();
    void redo();

    bool hasUnsavedWork() const { return work_.isUnsaved(); }
    /// Drops the present document without asking, with any that is put aside or on its way.
    void replace(const Document& fresh);
    /// A change from outside, which is no step to undo and no unsaved work.
    void follow(const std::function<void(Document&)>& change);
    /// The camera to go back to: a scene's own, or one that frames the objects.
    Camera startingCamera(PixelSize picture) const;
    /// Whether this is the scene's own file, and something else has written it since it was read or saved.
    bool changedOnDisk(const Path& path) const;
    bool save(const Path& path);

    /// Puts the document aside with its history and its file, and shows this one for a while.
    void showInstead(const Document& other);
    /// Drops what is shown in its place. Undo does so too, once it has nothing else to undo.
    void bringBack();
    /// Null if nothing is put aside.
    const Work* aside() const { return aside_ ? &*aside_ : nullptr; }

    /// The document on screen stays until the load has succeeded. Only then does `then` run.
    void load(std::unique_ptr<Loading> loading, LoadPurpose purpose, AfterLoad then = {});
    void reloadModels();
    /// Makes parts of the groups of this object's model, wherever the scene has it. That is no edit.
    void splitModel(std::size_t index);
    /// `lesson`, if it is named, is read with it.
    void restoreLeftBehind(const std::string& lesson = {}, AfterLoad then = {});
    bool isRestoring() const { return loading_ && purpose_ == LoadPurpose::Restore; }
    /// For a restored document that was known to have no unsaved changes.
    void markSaved() { work_.saved = document; }
    void discardLeftBehind();
    /// Looks for the next copy that no window holds.
    void findLeftBehind();
    /// Null if nothing is being read.
    Loading* loading() const { return loading_.get(); }

    /// Files that are read, but were not opened because the user had a dialog open or had made an edit.
    struct HeldOpen {
        std::function<void()> finish;
        bool wouldLoseEdits = false; ///< that were made after the user asked for it
    };
    std::optional<HeldOpen> takeHeldOpen();

    /// Finishes loads, watches files and keeps the recovery copy. Returns whether the screen must change.
    bool update(double nowSeconds, Attention attention = Attention::Free);
    /// When update next has work to do.
    double nextUpdateSeconds() const;
    /// Stores the settings and the recovery copy at once, even of a document with no changes.
    void keepNow();
    /// Absent while this window has none.
    std::optional<Path> recoveryFile() const { return recovery_.file(); }
    /// The work that the recovery copy is of.
    const Work& keptWork() const {
        return aside_ && (aside_->isUnsaved() || !hasUnsavedWork()) ? *aside_ : work_;
    }
    /// For a proper close: saves the settings and removes the recovery copy.
    void close();

private:
    bool editedDuringLoad() const;
    void finishLoad(const Loading& loading, LoadPurpose purpose, const AfterLoad& then);
    void adopt(const OpenedFiles& opened, LoadPurpose purpose);
    void add(const OpenedFiles& opened);
    bool swapMeshes(const OpenedFiles& opened, LoadPurpose purpose);
    bool watchesFiles() const;
    void storeUserFiles();
    void checkSelection();
    void keepingSelection(const std::function<void()>& changeParts);

    UserFolders folders_;
    std::optional<Work> aside_;
    unsigned generation_ = 0;

    std::unique_ptr<Loading> loading_;
    std::shared_ptr<Loading> held_;
    LoadPurpose purpose_ = LoadPurpose::Open;
    AfterLoad afterLoad_;
    Document beforeLoad_;
    ModelWatch watch_;
    Recovery recovery_;
    Settings storedSettings_;
    bool recoveryIsStale_ = false;
    bool storingFailed_ = false;
    double nextChoreSeconds_ = 0.0;
    double nowSeconds_ = 0.0;
};

} // namespace viewlab
