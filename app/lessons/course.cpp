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

bool Course::hasAnswersTo(const Lesson& lesson) const {
    return lesson_ && progressKey(*lesson_) == progressKey(lesson) && lesson_->title == lesson.title &&
           lesson_->steps.size() == lesson.steps.size();
}

std::optional<Document> Course::unfinishedAnswer() const {
    std::optional<Document> scene = answers.answers[step_].scene;
    if (!scene || !step().choices.empty() ||
        (step().withheldChecks == 0 && judgeScene(step(), *scene).passed())) {
        return std::nullopt;
    }
    useLessonModels(*scene, step().start);
    return scene;
}

void Course::open(std::shared_ptr<const Lesson> lesson, std::size_t step) {
    if (!hasAnswersTo(*lesson)) {
        answers = blankHandIn(*lesson);
    }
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
    if (!attempt.solutionShown) {
        keepAnswer(document);
    }
    record(judgeScene(step(), document));
}

void Course::choose(std::size_t choice) {
    attempt.choice = choice;
    Answer& answer = answers.answers[step_];
    if (answer.choice != step().rightChoice && answer.choice != choice) {
        answer.choice = choice;
        answer.wrongChoices += choice != step().rightChoice ? 1 : 0;
    }
    record(judgeChoice(step(), choice));
}

void Course::record(Verdict verdict) {
    if (verdict.passed() && !attempt.solutionShown && step().withheldChecks == 0) {
        progress.noteSolved(*lesson_, step_);
    }
    attempt.verdict = std::move(verdict);
}

void Course::keepAnswer(const Document& document) {
    Answer& answer = answers.answers[step_];
    if (step().choices.empty() && answer.scene != document &&
        (!answer.scene || judgeScene(step(), document).passed() || !judgeAnswer(step(), answer).passed())) {
        answer.scene = document;
    }
}

void Course::setHintShown(bool shown) {
    attempt.hintShown = shown;
    answers.answers[step_].hintShown |= shown;
}

void Course::setSolutionShown(bool shown) {
    if (shown && lesson_) {
        answers.answers[step_].solutionShown = true;
    }
    if (attempt.solutionShown != shown) {
        attempt = {.hintShown = attempt.hintShown, .solutionShown = shown};
    }
}

} // namespace viewlab
