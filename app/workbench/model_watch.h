#pragma once

#include "io/formats/formats.h"
#include "scene/document.h"

#include <map>

namespace viewlab {

/// Notices when the files behind a document's models change. It polls, which works on every system and
/// through editors that save by renaming.
class ModelWatch {
public:
    /// Records what was read. A file that changed after `readFrom` counts as changed again.
    void noteRead(const Path& path, const Model& model, FileTime readFrom);

    /// A model of the document whose files have changed, and have since stayed still for one poll.
    std::optional<Path> poll(const Document& document);

    /// Whether a new reading of a file looks cut short, beside the last good one.
    bool looksHalfWritten(const Path& path, const Model& model) const;

private:
    using Stamps = std::vector<std::pair<FileTime, std::uintmax_t>>;

    struct Watched {
        std::vector<Path> files;
        Stamps handled;
        Stamps lastSeen;
        bool endsMidLine = true;
        bool hasFaces = false;
    };

    static Stamps stampsOf(const std::vector<Path>& files);

    std::map<Path, Watched> watched_;
};

/// The distinct model files of a document.
std::vector<Path> modelPaths(const Document& document);

} // namespace viewlab
