#include "ui/hand_in_dialog.h"

#include "base/limits.h"
#include "base/text.h"
#include "lessons/marking.h"
#include "ui/desk/files.h"
#include "ui/dialogs/modal.h"
#include "ui/kit/text.h"
#include "ui/kit/widgets.h"

#include <fmt/format.h>

namespace viewlab {

namespace {

void drawAnswerRow(std::size_t index, const LessonStep& step, const Answer& answer, const Verdict& verdict) {
    rowLabel(fmt::format("Step {}", index + 1));
    if (!answer.isGiven()) {
        text("No answer", colors().bad);
    } else if (!verdict.passed()) {
        text("✗ Does not pass", colors().bad);
        tip(verdict.faults.front());
    } else {
        text(step.withheldChecks > 0 ? "Answered; your teacher's copy judges it" : "✓ Passes",
             step.withheldChecks > 0 ? colors().ink : colors().good);
    }
    if (const std::string help = helpText({answer.hintShown, answer.solutionShown, answer.wrongChoices});
        !help.empty()) {
        ImGui::SameLine(0.0F, px(10));
        clippedText("after: " + help, restOfLine(), colors().faintInk);
    }
}

} // namespace

void HandInDialog::draw(Desk& desk, Classroom& classroom) {
    const Modal modal("hand in", "Hand in", {440, 0});
    if (!modal.visible()) {
        return;
    }
    const Lesson& lesson = *classroom.course.lesson();
    HandIn& handIn = classroom.course.answers;
    const bool appears = ImGui::IsWindowAppearing() || verdicts_.size() != lesson.steps.size();
    if (appears) {
        name_ = handIn.student.empty() ? name_ : handIn.student;
        verdicts_.clear();
        for (std::size_t i = 0; i < lesson.steps.size(); ++i) {
            verdicts_.push_back(judgeAnswer(lesson.steps[i], handIn.answers[i]));
        }
    }
    paragraph(lesson.title, colors().faintInk);
    for (std::size_t i = 0; i < lesson.steps.size(); ++i) {
        drawAnswerRow(i, lesson.steps[i], handIn.answers[i], verdicts_[i]);
    }
    rowLabel("Name");
    if (appears && name_.empty()) {
        ImGui::SetKeyboardFocusHere();
    }
    textField("Student's name", name_, restOfLine(), "As your teacher knows you");
    const std::string_view name = trim(name_);
    if (name.size() > limits::kStudentNameBytes) {
        paragraph("That name is too long.", colors().bad);
    }

    if (!handIn.student.empty() && !name.empty() && name != handIn.student) {
        paragraph(printable(fmt::format("These answers were last handed in by {}.", handIn.student)),
                  colors().accent);
        if (button("Forget them", "Starts this lesson afresh, for the next student at this computer.")) {
            classroom.forgetAnswers(desk);
            verdicts_.clear();
        }
    }

    Modal::beginButtons({"Cancel", "Save…"});
    const bool cancelled = button("Cancel") || Modal::pressed(Key::Escape);
    ImGui::SameLine();
    const bool named = !name.empty() && name.size() <= limits::kStudentNameBytes;
    ImGui::BeginDisabled(!named);
    const bool confirmed = primaryButton("Save…", "Writes one file, which you then send to your teacher.") ||
                           (named && Modal::pressed(Key::Enter));
    ImGui::EndDisabled();
    if (cancelled || confirmed) {
        Modal::close();
        desk.dialog = Dialog::None;
    }
    if (confirmed) {
        handIn.student = name;
        classroom.store(desk);
        askToWrite(desk, "Save the hand-in",
                   pathFromUtf8(fileStemFrom(handIn.student + ' ' + lesson.title) + kHandInExtension),
                   [handIn](const Path& file) { return handInText(handIn, file); });
    }
}

} // namespace viewlab
