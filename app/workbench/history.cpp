#include "workbench/history.h"

#include <algorithm>
#include <utility>

namespace viewlab {

bool sameWork(const Document& a, Document b) {
    b.layout = a.layout;
    b.observer = a.observer;
    b.why = a.why;
    b.comparison.matchedDistance = a.comparison.matchedDistance;
    return a == b;
}

History::History(const Document& start) : steps_{stepOf(start, nullptr)} {}

History::Step History::stepOf(Document document, const Step* previous) {
    std::vector<Object> objects = std::exchange(document.objects, {});
    return {std::move(document), previous != nullptr && *previous->objects == objects
                                     ? previous->objects
                                     : std::make_shared<const std::vector<Object>>(std::move(objects))};
}

bool History::holds(const Step& step, const Document& document) {
    Document whole = step.rest;
    whole.objects = *step.objects;
    return sameWork(document, std::move(whole));
}

void History::forgetOldest() {
    constexpr std::size_t kMostSteps = 1000;
    constexpr std::size_t kMostObjects = 1'000'000; // some 400 MB
    std::size_t kept = 1;
    for (std::size_t objects = 0; kept < std::min(steps_.size(), kMostSteps) && objects < kMostObjects;
         ++kept) {
        const Step& step = steps_[steps_.size() - kept - 1];
        objects += step.objects != steps_[steps_.size() - kept].objects ? step.objects->size() : 0;
    }
    steps_.erase(steps_.begin(), steps_.end() - static_cast<std::ptrdiff_t>(kept));
}

bool History::record(const Document& document) {
    if (holds(steps_[present_], document)) {
        return false;
    }
    steps_.resize(present_ + 1);
    steps_.push_back(stepOf(document, &steps_.back()));
    forgetOldest();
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
    const Step* previous = nullptr;
    for (Step& step : steps_) {
        step.rest.objects = *step.objects;
        change(step.rest);
        step = stepOf(std::move(step.rest), previous);
        previous = &step;
    }
}

void History::restore(Document& document) const {
    Document step = steps_[present_].rest;
    step.objects = *steps_[present_].objects;
    step.layout = document.layout;
    step.observer = document.observer;
    step.why = document.why;
    document = std::move(step);
}

} // namespace viewlab
