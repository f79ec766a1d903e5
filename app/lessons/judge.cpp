#include "lessons/judge.h"

#include "base/text.h"
#include "lessons/faults.h"
#include "scene/model_parts.h"

#include <fmt/format.h>

#include <algorithm>

namespace viewlab {
namespace {

template <class Rule>
Fault judgeRule(const Rule& rule, const Judged& judged) {
    // Hiding an object is a way to pass `hidden`, where the step allows it. Other checks need the object.
    if constexpr (!std::is_same_v<Rule, check::Hidden> && requires { rule.of; }) {
        for (const std::string& name : rule.of.objects) {
            if (judged.answer.object(name) == nullptr) {
                return fmt::format("{} is hidden or gone, and this step needs it.", name);
            }
        }
    }
    return faultOf(rule, judged);
}

} // namespace

void useLessonModels(Document& answer, const Document& start) {
    for (std::size_t i = 0; i < answer.objects.size(); ++i) {
        Object& object = answer.objects[i];
        const auto original = std::ranges::find(start.objects, object.name, &Object::name);
        const auto* given = std::get_if<ModelFile>(&object.source);
        const auto* wanted =
            original != start.objects.end() ? std::get_if<ModelFile>(&original->source) : nullptr;
        if (given != nullptr && wanted != nullptr && given->path.filename() == wanted->path.filename()) {
            object.source = original->source;
            if (original->model && object.model != original->model) {
                setModel(answer, i, original->model);
            }
        }
    }
}

Verdict judgeScene(const LessonStep& step, Document answer) {
    Verdict verdict;
    const auto add = [&](const Fault& fault) {
        if (fault && std::ranges::count(verdict.faults, printable(*fault)) == 0) {
            verdict.faults.push_back(printable(*fault));
        }
    };
    const PixelSize picture = step.solution.camera.picture.value_or(kDefaultPictureSize);
    if (answer.camera.picture.value_or(picture) != picture) {
        add(fmt::format("The picture's size must be {}×{}.", picture.width, picture.height));
    }
    answer.camera.picture = picture;
    useLessonModels(answer, step.start);

    const Outcome given(answer);
    add(cameraFault(given.pipeline()));
    if (!verdict.passed()) {
        return verdict;
    }
    const Frame start = makeFrame(step.start, picture);
    for (const Kept kept : step.keep) {
        add(changeOf(kept, start, given.frame));
    }
    if (!verdict.passed()) {
        verdict.changedWhatIsKept = true;
        return verdict; // measurements of another scene than the one set would mislead
    }
    const Outcome solution(step.solution);
    for (const Check& check : step.checks) {
        const Fault fault = std::visit(
            [&](const auto& rule) {
                return judgeRule(rule, {given, solution});
            },
            check.rule);
        add(fault && !check.advice.empty() ? *fault + ' ' + check.advice : fault);
    }
    return verdict;
}

Verdict judgeChoice(const LessonStep& step, std::size_t choice) {
    if (choice == step.rightChoice) {
        return {};
    }
    return {{std::string(
        trim(fmt::format("It is not {}. {}", choiceLetter(choice), step.choices.at(choice).reply)))}};
}

std::vector<std::string> lessonFlaws(const Lesson& lesson) {
    std::vector<std::string> flaws;
    for (std::size_t i = 0; i < lesson.steps.size(); ++i) {
        const LessonStep& step = lesson.steps[i];
        if (!step.choices.empty()) {
            continue;
        }
        if (judgeScene(step, step.start).passed()) {
            flaws.push_back(fmt::format("Step {} passes before anything is done.", i + 1));
        }
        for (const std::string& fault : judgeScene(step, step.solution).faults) {
            flaws.push_back(fmt::format("The solution of step {} fails: {}", i + 1, fault));
        }
    }
    return flaws;
}

} // namespace viewlab
