#pragma once

#include "io/open/scene_on_disk.h"
#include "platform/os/file_lock.h"
#include "scene/document.h"

namespace viewlab {

/// A document kept against a crash. Only the window that holds its lock may touch it.
struct RecoveryCopy {
    Path file;
    std::optional<SceneOnDisk> scene; ///< the one that was open
    std::shared_ptr<FileLock> lock;

    void discard() const;
};

/// Keeps a copy of the document while the window runs. A copy whose lock is free was left by a crash.
class Recovery {
public:
    explicit Recovery(Path folder) : folder_(std::move(folder)) {}

    /// Throws InputError if the copy cannot be written.
    void keep(Document document, const std::optional<SceneOnDisk>& scene);
    void discard();
    std::optional<Path> file() const { return own_ ? std::optional(own_->file) : std::nullopt; }

    /// The newest copy that no window holds.
    std::optional<RecoveryCopy> claimLeftBehind() const;

private:
    Path folder_;
    std::optional<RecoveryCopy> own_;
};

} // namespace viewlab
