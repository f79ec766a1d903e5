#include "ui/tabs/lesson_list.h"

#include "ui/desk/slides.h"
#include "ui/kit/widgets.h"

#include <fmt/format.h>

#include <algorithm>

namespace viewlab {
namespace {

constexpr const char* kTour = "Tour: from a vertex to its pixel";
constexpr const char* kTourTip = "New here? A few slides show the whole way, in two minutes.";
constexpr const char* kOpenLessonFile = "Open a lesson file…";

/// A tick, "1/2", or nothing for a lesson not yet begun.
std::string progressMark(const LessonProgress& progress, const Lesson& lesson) {
    const std::size_t solved = progress.solvedCount(lesson);
    return progress.finished(lesson) ? "✓"
           : solved == 0             ? ""
                                     : fmt::format("{}/{}", solved, lesson.steps.size());
}

bool isOpenLesson(const Classroom& classroom, const Lesson& lesson) {
    return classroom.course.lesson() && classroom.course.lesson()->id == lesson.id;
}

void pickLesson(Desk& desk, Classroom& classroom, const Lesson& lesson) {
    if (isOpenLesson(classroom, lesson) && desk.showsLesson()) {
        classroom.showingList = false; // the attempt is still on the desk
        desk.showTab(Tab::Lesson);
    } else {
        classroom.start(desk, lesson);
    }
}

} // namespace

std::string numberedTitle(const Lesson& lesson) {
    const std::vector<Lesson>& all = builtInLessons();
    const auto found = std::ranges::find(all, lesson.id, &Lesson::id);
    return found == all.end() ? lesson.title : fmt::format("{}. {}", found - all.begin() + 1, lesson.title);
}

void drawLessonList(Desk& desk, Classroom& classroom) {
    const LessonProgress& progress = classroom.course.progress;
    std::vector<const Lesson*> lessons;
    for (const Lesson& lesson : builtInLessons()) {
        lessons.push_back(&lesson);
    }
    const std::shared_ptr<const Lesson> open = classroom.course.lesson();
    if (open && findBuiltInLesson(open->id) == nullptr) {
        lessons.push_back(open.get());
    }
    const auto finished =
        std::ranges::count_if(lessons, [&](const Lesson* l) { return progress.finished(*l); });
    ImGui::AlignTextToFramePadding();
    strongText("Choose a lesson");
    ImGui::SameLine(0.0F, px(12));
    faintText(fmt::format("{} of {} finished", finished, lessons.size()));
    alignRight(buttonWidth("Take the tour") + px(6) + buttonWidth(kOpenLessonFile));
    if (button("Take the tour", kTourTip)) {
        openTour(desk);
    }
    ImGui::SameLine(0.0F, px(6));
    if (button(kOpenLessonFile, "A lesson that a teacher has written.")) {
        classroom.askForLessonFile(desk);
    }

    const auto columns = static_cast<std::size_t>(std::clamp(restOfLine() / px(270), 1.0F, 3.0F));
    const std::size_t rows = (lessons.size() + columns - 1) / columns;
    const float width = std::floor(restOfLine() / static_cast<float>(columns));
    const dvec2 corner = fromIm(ImGui::GetCursorScreenPos()) + dvec2(0.0, px(4));
    for (std::size_t i = 0; i < lessons.size(); ++i) {
        const Lesson& lesson = *lessons[i];
        const dvec2 cell(glm::uvec2(i / rows, i % rows));
        const dvec2 at = corner + cell * dvec2(width, ImGui::GetFrameHeight() + px(1));
        const std::string mark = progressMark(progress, lesson);
        paintText(at + dvec2(px(24) - textSize(mark).x, ImGui::GetStyle().FramePadding.y), mark,
                  progress.finished(lesson) ? colors().good : colors().faintInk);
        ImGui::SetCursorScreenPos(toIm(at + dvec2(px(28), 0.0)));
        if (listRow(static_cast<int>(i), numberedTitle(lesson), isOpenLesson(classroom, lesson),
                    width - px(32))) {
            pickLesson(desk, classroom, lesson);
        }
    }
}

void drawLessonMenuItems(Desk& desk, Classroom& classroom) {
    const auto item = [](const char* label, const char* explanation, bool enabled = true) {
        const bool chosen = ImGui::MenuItem(label, nullptr, false, enabled);
        landmark(fmt::format("Lessons: {}", label));
        tip(explanation);
        return chosen;
    };
    classroom.loadProgress(desk);
    if (item(kTour, kTourTip)) {
        openTour(desk);
    }
    ImGui::Separator();
    for (const Lesson& lesson : builtInLessons()) {
        if (ImGui::MenuItem(numberedTitle(lesson).c_str(),
                            progressMark(classroom.course.progress, lesson).c_str())) {
            pickLesson(desk, classroom, lesson);
        }
        landmark("Lessons: " + lesson.id);
    }
    ImGui::Separator();
    if (item(kOpenLessonFile, "A lesson that a teacher has written.")) {
        classroom.askForLessonFile(desk);
    }
    const bool isOpen = classroom.course.lesson() != nullptr;
    if (item("Hand in…", "Writes your answers to the open lesson into one file.", isOpen)) {
        classroom.askToHandIn(desk);
    }
    ImGui::Separator();
    if (item("Make an exercise from this scene…", "The present camera is its solution.")) {
        desk.animations = {}; // both copies must be of one camera
        desk.dialog = Dialog::Exercise;
    }
    if (item("Mark hand-ins…",
             "Judges a class's answers to the open lesson, and writes a table for a spreadsheet.", isOpen)) {
        classroom.askToMark(desk);
    }
}

} // namespace viewlab
