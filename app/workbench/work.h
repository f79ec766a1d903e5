#pragma once

#include "io/open/scene_on_disk.h"
#include "workbench/history.h"

namespace viewlab {

/// A document with its past and its file.
struct Work {
    explicit Work(const Document& start) : document(start), history(start), saved(start) {}

    /// Changes to objects or bookmarks, or any change to a scene that has a file.
    bool differsFrom(const Document& other) const {
        return file ? !sameWork(other, document)
                    : document.objects != other.objects || document.bookmarks != other.bookmarks;
    }
    bool isUnsaved() const { return !saved || differsFrom(*saved); }

    /// Changes the present, the past and what was saved alike, as a model that is reloaded must.
    void amend(const std::function<void(Document&)>& change) {
        change(document);
        history.amend(change);
        if (saved) {
            change(*saved);
        }
    }

    Document document;
    History history;
    std::optional<Document> saved;     ///< absent: restored after a crash, or its file has been overwritten
    std::optional<Camera> givenCamera; ///< absent: one that frames the objects
    std::optional<SceneOnDisk> file;
};

} // namespace viewlab
