#include "ui/page_session.h"

#include "base/error.h"
#include "base/limits.h"
#include "platform/os/user_folders.h"

#include <nlohmann/json.hpp>

namespace viewlab {
namespace {

struct SessionNote {
    std::string copy; ///< the name of the recovery copy that it is about
    bool unsaved = true;
    std::string tab;
    bool tabsOpen = true;
    std::string lesson;
    std::size_t step = 0;
};

NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE_WITH_DEFAULT(SessionNote, copy, unsaved, tab, tabsOpen, lesson, step)

Path noteFile(const Workbench& bench) {
    return bench.folders().state / "session.json";
}

/// Without one, the copy is offered as after a crash.
std::optional<SessionNote> noteOnLeftBehind(const Workbench& bench) {
    try {
        const auto note =
            nlohmann::json::parse(readFile(noteFile(bench), limits::kSceneBytes)).get<SessionNote>();
        const bool fits = bench.leftBehind && note.copy == utf8(bench.leftBehind->file.filename());
        return fits ? std::optional(note) : std::nullopt;
    } catch (const std::exception&) {
        return std::nullopt;
    }
}

} // namespace

bool PageSession::takeOver(Desk& desk, bool resume) {
    Workbench& bench = desk.bench;
    const std::optional<SessionNote> note = noteOnLeftBehind(bench);
    if (note && resume) {
        bench.restoreLeftBehind(note->lesson, [&desk, note = *note](const OpenedFiles& opened) {
            if (!note.unsaved) {
                desk.bench.markSaved();
            }
            desk.bench.findLeftBehind();
            desk.showTab(choiceFromKey<Tab>(note.tab).value_or(desk.tab));
            desk.tabsOpen = note.tabsOpen;
            if (opened.lesson && note.step < opened.lesson->steps.size()) {
                desk.lessonRequest = {opened.lesson, note.step};
            }
        });
    } else if (note && !note->unsaved) {
        bench.discardLeftBehind();
        bench.findLeftBehind();
    }
    return note && resume;
}

void PageSession::follow(Shell& shell) {
    const Desk& desk = shell.desk();
    const std::optional<Path> copy = desk.bench.recoveryFile();
    if (!copy) {
        return;
    }
    const Course& course = shell.course();
    const SessionNote note{utf8(copy->filename()),
                           desk.bench.keptWork().isUnsaved(),
                           choiceOf(desk.tab).key,
                           desk.tabsOpen,
                           course.lesson() && desk.showsLesson() ? course.lesson()->id : "",
                           course.stepIndex()};
    const std::string text =
        nlohmann::json(note).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
    if (std::exchange(written_, text) != text) {
        try {
            writeUserFile(noteFile(desk.bench), text);
        } catch (const InputError&) {
            // The workbench has said that nothing is being kept.
        }
    }
}

} // namespace viewlab
