#include "workbench/history.h"

#include <algorithm>

namespace viewlab {

bool sameWork(const Document& a, Document b) {
    b.layout = a.layout;
    b.observer = a.observer;
    b.why = a.why;
    b.comparison.matchedDistance = a.comparison.matchedDistance;
    return a == b;
}

bool History::record(const Document& document) {
    constexpr std::size_t kMostSteps = 1000;
    if (sameWork(steps_[present_], document)) {
        return false;
    }
    steps_.resize(present_ + 1);
    steps_.push_back(document);
    if (steps_.size() > kMostSteps) {
        steps_.pop_front();
    }
    present_ = steps_.size() - 1;
    return true;
}

void History::undo(Document& document) {
    record(document);
    present_ -= present_ > 0 ? 1 : 0;
    restore(document);
}

void History::redo(Document& document) {
    record(document);
    present_ += canRedo() ? 1 : 0;
    restore(document);
}

void History::amend(const std::function<void(Document&)>& change) {
    std::ranges::for_each(steps_, change);
}

void History::restore(Document& document) const {
    Document step = steps_[present_];
    step.layout = document.layout;
    step.observer = document.observer;
    step.why = document.why;
    document = std::move(step);
}

} // namespace viewlab
