#pragma once

#include "scene/document.h"

#include <deque>
#include <functional>

namespace viewlab {

/// Whether two documents differ only in how they are looked at: the layout, the observer and Compare's match.
bool sameWork(const Document& a, Document b);

/// Undo and redo, as whole documents that share their meshes, and their objects until those change.
class History {
public:
    explicit History(const Document& start);

    /// Makes everything since the last call one step. Returns whether there was anything.
    bool record(const Document& document);

    bool canUndo(const Document& document) const { return present_ > 0 || !holds(steps_[0], document); }
    bool canRedo() const { return present_ + 1 < steps_.size(); }
    void undo(Document& document);
    void redo(Document& document);

    /// Changes the past and the future alike, as a model that is reloaded must.
    void amend(const std::function<void(Document&)>& change);

private:
    struct Step {
        Document rest; ///< without its objects
        std::shared_ptr<const std::vector<Object>> objects;
    };

    static Step stepOf(Document document, const Step* previous);
    static bool holds(const Step& step, const Document& document);
    void forgetOldest();
    void restore(Document& document) const;

    std::deque<Step> steps_;
    std::size_t present_ = 0;
};

} // namespace viewlab
