#include "ui/tabs/lesson_tab.h"

#include "base/text.h"
#include "ui/desk/picture_item.h"
#include "ui/desk/why.h"
#include "ui/kit/input_queue.h"
#include "ui/kit/widgets.h"
#include "ui/tabs/lesson_list.h"
#include "views/camera_shot.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace viewlab {
namespace {

constexpr const char* kHandIn = "Hand in…";
constexpr const char* kHowToChoose = "Click a picture";

std::size_t lessonPictureCount(const LessonStep& step) {
    return step.choices.empty() ? (step.showsTarget ? 1 : 0) : step.choices.size();
}

/// The size of each picture, so that all of them take at most about half the room.
dvec2 lessonPictureSize(const LessonStep& step, const dvec2& room) {
    const auto count = static_cast<double>(lessonPictureCount(step));
    const glm::ivec2 most(std::max(0.5 * room.x / count - px(8), 1.0),
                          std::max(room.y - ImGui::GetTextLineHeightWithSpacing(), 1.0));
    return fitPicture(step.solution.camera.picture.value_or(kDefaultPictureSize), {most.x, most.y}).vec();
}

void drawProse(std::string_view prose, const Color& color) {
    for (const std::string_view part : split(prose, '\n')) {
        paragraph(part, color);
    }
}

/// A paragraph that hangs from a short word or sign.
void drawMarked(std::string_view mark, const Color& markColor, std::string_view words, const Color& color) {
    strongText(mark, markColor);
    ImGui::SameLine(0.0F, px(7));
    ImGui::BeginGroup();
    drawProse(words, color);
    ImGui::EndGroup();
}

} // namespace

void LessonTab::drawMenuItems(Desk& desk) {
    drawLessonMenuItems(desk, classroom_);
}

void LessonTab::drawTitleRow(Desk& desk) {
    const Course& course = classroom_.course;
    const std::shared_ptr<const Lesson> lesson = course.lesson();
    classroom_.showingList = button("← All", "Back to the list of lessons. Your attempt stays as it is.");
    ImGui::SameLine(0.0F, px(10));
    std::vector<std::string> labels;
    std::vector<Option> steps;
    labels.reserve(lesson->steps.size());
    for (std::size_t i = 0; i < lesson->steps.size(); ++i) {
        labels.push_back(fmt::format("{}{}{}", i == course.stepIndex() ? "Step " : "", i + 1,
                                     course.progress.solved(*lesson, i) ? " ✓" : ""));
        steps.push_back({labels.back().c_str(), "Goes to this step of the lesson."});
    }
    {
        const InTypeface strong(Typeface::Strong);
        ImGui::AlignTextToFramePadding();
        const float following = segmentsWidth(steps) + buttonWidth(kHandIn) + px(20);
        clippedText(numberedTitle(*lesson), std::max(restOfLine() - following, px(60)));
    }
    if (steps.size() > 1) {
        ImGui::SameLine(0.0F, px(10));
        if (const auto step = segments("Steps", steps, course.stepIndex());
            step && *step != course.stepIndex()) {
            classroom_.goToStep(desk, *step);
            scrollToTop_ = true;
        }
    }
    ImGui::SameLine(0.0F, px(10));
    if (button(kHandIn, "Writes your answers to all steps into one file for your teacher.")) {
        classroom_.askToHandIn(desk);
    }
}

void LessonTab::drawButtons(Desk& desk) {
    const Course& course = classroom_.course;
    const Attempt& attempt = course.attempt;
    const float gap = px(6);
    const bool hasSolution = !course.lesson()->isStudentCopy;
    const char* showSolution = ImGui::GetWindowWidth() < px(440) ? "Solution" : "Show solution";
    const float solutionWidth = std::max(buttonWidth(showSolution), buttonWidth("My answer"));
    const float mainWidth =
        std::max(buttonWidth("Next lesson"), static_cast<float>(textSize(kHowToChoose).x));
    const std::optional<Why>& figure = course.step().figure;
    const bool hasFigure = figure && !desk.embedded;
    alignRight((hasFigure ? buttonWidth("Figure") + gap : 0.0F) + buttonWidth("Hint") +
               (hasSolution ? solutionWidth + gap : 0.0F) + buttonWidth("Start over") + mainWidth +
               2.0F * gap);
    if (hasFigure) {
        if (button("Figure", fmt::format("Opens {} in the Why tab. {}", choiceOf(figure->figure).label,
                                         choiceOf(figure->figure).tip))) {
            showWhy(desk, *figure);
        }
        ImGui::SameLine(0.0F, gap);
    }
    ImGui::BeginDisabled(course.step().hint.empty());
    if (button("Hint", "Shows or hides a nudge in the right direction.")) {
        classroom_.toggleHint(desk);
        hintIsNewest_ = scrollToTop_ = true;
    }
    ImGui::EndDisabled();
    ImGui::SameLine(0.0F, gap);
    if (hasSolution) {
        ImGui::BeginDisabled(!desk.showsLesson());
        if (attempt.solutionShown
                ? button("My answer", "Brings your own attempt back.", solutionWidth)
                : button(showSolution,
                         "Shows one right answer. Yours is kept, and a hand-in says that you looked.",
                         solutionWidth)) {
            classroom_.toggleSolution(desk);
            scrollToTop_ = true;
        }
        ImGui::EndDisabled();
        ImGui::SameLine(0.0F, gap);
    }
    if (button("Start over", "Puts the scene back as this step began.")) {
        classroom_.startOver(desk);
    }
    ImGui::SameLine(0.0F, gap);

    bool pressed = false;
    if ((!attempt.passed() || course.step().withheldChecks > 0) && !attempt.solutionShown) {
        if (!course.step().choices.empty()) {
            ImGui::AlignTextToFramePadding();
            text(kHowToChoose, colors().accent);
        } else if ((pressed = primaryButton("Check", "Judges the picture, and says what is still wrong.",
                                            mainWidth))) {
            classroom_.check(desk);
        }
    } else if (course.stepIndex() + 1 < course.lesson()->steps.size()) {
        if ((pressed = primaryButton("Next step", {}, mainWidth))) {
            classroom_.goToStep(desk, course.stepIndex() + 1);
        }
    } else if (const Lesson* next = course.nextLesson()) {
        if ((pressed = primaryButton("Next lesson", next->title, mainWidth))) {
            classroom_.start(desk, *next);
        }
    } else {
        classroom_.showingList |= primaryButton("Done", "Back to the list of lessons.", mainWidth);
    }
    scrollToTop_ |= pressed;
    hintIsNewest_ &= !pressed;
}

void LessonTab::drawFeedback(const Desk& desk) const {
    const Attempt& attempt = classroom_.course.attempt;
    const LessonStep& step = classroom_.course.step();
    if (attempt.solutionShown) {
        drawMarked("Solution", colors().accent, step.why.empty() ? "It is on screen." : step.why,
                   colors().ink);
        return;
    }
    // A verdict fades once the picture has changed, as it is then out of date.
    const bool fresh = attempt.choice || samePicture(attempt.judged, desk.document());
    if (attempt.passed() && step.withheldChecks > 0) {
        drawMarked("So far", fresh ? colors().accent : colors().faintInk,
                   fmt::format("{}Your teacher's copy has {} that would give the answer away, so only "
                               "marking tells whether it is right. What you leave on screen is your answer.",
                               step.checks.empty() ? "" : "It passes all that can be checked here. ",
                               formatCount(step.withheldChecks, "check", "checks")),
                   colors().ink);
        if (attempt.hintShown) {
            drawMarked("Hint", colors().accent, step.hint, colors().ink);
        }
        return;
    }
    if (attempt.passed()) {
        drawMarked(fresh ? "✓ Right" : "Was right", fresh ? colors().good : colors().faintInk, step.why,
                   colors().ink);
        landmark("Lesson passed");
        return;
    }
    // Whichever was asked for last comes first, so that it is in sight.
    const bool hintFirst = attempt.hintShown && hintIsNewest_;
    if (hintFirst) {
        drawMarked("Hint", colors().accent, step.hint, colors().ink);
    }
    if (attempt.verdict) {
        for (const std::string& fault : attempt.verdict->faults) {
            drawMarked("✗", fresh ? colors().bad : colors().faintInk, fault,
                       fresh ? colors().ink : colors().faintInk);
            landmark("Lesson fault");
        }
        if (fresh && attempt.verdict->changedWhatIsKept) {
            paragraph(fmt::format("Undo ({}+Z) or Start over puts it back.", controlKeyName()),
                      colors().accent);
        }
    }
    if (attempt.hintShown && !hintFirst) {
        drawMarked("Hint", colors().accent, step.hint, colors().ink);
    }
}

void LessonTab::drawTexts(Desk& desk, const dvec2& size) {
    const Course& course = classroom_.course;
    const Attempt& attempt = course.attempt;
    ImGui::BeginChild("texts", toIm(size));
    if (std::exchange(scrollToTop_, false)) {
        ImGui::SetScrollY(0.0F);
    }
    if (!desk.showsLesson()) {
        paragraph("Another scene is open. Check judges that one; Start over brings the lesson's back.",
                  colors().accent);
    }
    {
        const InTypeface strong(Typeface::Strong);
        drawProse(course.step().task, colors().ink);
    }
    ImGui::Spacing();
    const bool feedback = attempt.hintShown || attempt.verdict || attempt.solutionShown;
    if (feedback) {
        drawFeedback(desk);
        ImGui::Spacing();
    }
    drawProse(course.lesson()->explanation, feedback ? colors().faintInk : colors().ink);
    ImGui::EndChild();
}

void LessonTab::paintScene(Desk& desk, LivePicture& picture, const Document& scene, const Rect& rect,
                           double lineScale) {
    if (const std::shared_ptr<const Image>& image = classroom_.course.step().targetPicture) {
        if (std::exchange(storedImage_, image) != image || !storedTarget_) {
            storedTarget_.emplace(TargetFormat{image->size}).writeImage(*image);
        }
        paintPicture(*storedTarget_, rect);
        return;
    }
    const Frame frame = makeFrame(scene, rect.pixels());
    Look look = desk.look(fitPicture(frame.pipeline.picture, rect.pixels()));
    look.scale *= lineScale;
    look.handles = false;
    look.selected.reset();
    if (const Target* target = desk.show(picture, cameraShot(frame, look))) {
        paintPicture(*target, {rect.min, rect.min + look.size.vec()});
    }
}

void LessonTab::drawPictures(Desk& desk, const dvec2& size) {
    const Course& course = classroom_.course;
    const LessonStep& step = course.step();
    const bool choosing = !step.choices.empty();
    for (std::size_t i = 0; i < lessonPictureCount(step); ++i) {
        const Document& scene = choosing ? step.choices[i].scene : step.solution;
        const std::string name = choosing ? choiceLetter(i) : "Target picture";
        ImGui::SameLine(0.0F, px(8));
        const bool pressed = ImGui::InvisibleButton(
            name.c_str(), toIm(size + dvec2(0.0, ImGui::GetTextLineHeightWithSpacing())));
        landmark(choosing ? "Choice " + name : name);
        const Rect rect{lastItemRect().min, lastItemRect().min + size};
        paintScene(desk, pictures_[i], scene, rect, 0.7);

        const bool marked =
            choosing && (course.attempt.solutionShown ? i == step.rightChoice : course.attempt.choice == i);
        const bool right = i == step.rightChoice;
        const Color color = marked                               ? (right ? colors().good : colors().bad)
                            : choosing && ImGui::IsItemHovered() ? colors().accent
                                                                 : colors().faintInk;
        ImGui::GetWindowDrawList()->AddRect(toIm(rect.min), toIm(rect.max),
                                            packed(faded(color, marked ? 1.0 : 0.6)), 0.0F, 0,
                                            px(marked ? 2 : 1));
        const std::string caption = name + (marked ? (right ? " ✓" : " ✗") : "");
        paintText({rect.centre().x - textSize(caption).x / 2.0, rect.max.y + px(3)}, caption, color);
        if (choosing) {
            tip("Click the picture that you expect.");
            if (pressed && !course.attempt.solutionShown && !course.attempt.passed()) {
                classroom_.choose(desk, i);
                hintIsNewest_ = false;
                scrollToTop_ = true;
            }
        } else if (ImGui::IsItemHovered()) {
            // At the size of the camera view, the two are easy to compare.
            const PixelSize large =
                fitPicture(rect.pixels(), {std::min(desk.cameraRoom.width, static_cast<int>(px(640))),
                                           desk.cameraRoom.height});
            ImGui::SetNextWindowPos(toIm({rect.max.x, rect.min.y - px(44)}), ImGuiCond_Always, {1.0F, 1.0F});
            ImGui::BeginTooltip();
            ImGui::Dummy(toIm(large.vec()));
            paintScene(desk, enlarged_, scene, lastItemRect(), 1.0);
            ImGui::EndTooltip();
        }
    }
}

void LessonTab::draw(Desk& desk) {
    classroom_.loadProgress(desk);
    if (classroom_.showingList) {
        drawLessonList(desk, classroom_);
        return;
    }
    classroom_.follow(desk);
    drawTitleRow(desk);
    drawButtons(desk);
    ImGui::Spacing();
    const LessonStep& step = classroom_.course.step();
    const dvec2 room = glm::max(fromIm(ImGui::GetContentRegionAvail()), dvec2(px(80)));
    const std::size_t count = lessonPictureCount(step);
    const dvec2 picture = count > 0 ? lessonPictureSize(step, room) : dvec2(0.0);
    drawTexts(desk, {std::max(room.x - static_cast<double>(count) * (picture.x + px(8)), 1.0), room.y});
    drawPictures(desk, picture);
}

} // namespace viewlab
