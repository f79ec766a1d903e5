#include "lessons/course.h"

#include <algorithm>
#include <utility>

namespace viewlab {

std::size_t Course::stepToResume(const Lesson& lesson) const {
    for (std::size_t step = 0; step < lesson.steps.size(); ++step) {
        if (!progress.solved(lesson, step)) {
            return step;
        }
    }
    return 0;
}

const Lesson* Course::nextLesson() const {
    const std::vector<Lesson>& all = builtInLessons();
    const auto open = std::ranges::find(all, lesson_->id, &Lesson::id);
    return all.end() - open > 1 ? &*(open + 1) : nullptr;
}

void Course::open(std::shared_ptr<const Lesson> lesson, std::size_t step) {
    lesson_ = std::move(lesson);
    step_ = step;
    attempt = {};
}

bool Course::carriesOver(const Document& document) const {
    return !attempt.solutionShown && step_ + 1 < lesson_->steps.size() &&
           lesson_->steps[step_ + 1].continues && step().choices.empty() &&
           judgeScene(step(), document).passed();
}

void Course::check(const Document& document) {
    attempt.judged = document;
    record(judgeScene(step(), document));
}

void Course::choose(std::size_t choice) {
    attempt.choice = choice;
    record(judgeChoice(step(), choice));
}

void Course::record(Verdict verdict) {
    if (verdict.passed() && !attempt.solutionShown) {
        progress.noteSolved(*lesson_, step_);
    }
    attempt.verdict = std::move(verdict);
}

void Course::setSolutionShown(bool shown) {
    if (attempt.solutionShown != shown) {
        attempt = {.hintShown = attempt.hintShown, .solutionShown = shown};
    }
}

} // namespace viewlab
