#include "ui/desk/why.h"

#include "base/error.h"
#include "io/figures/latex.h"
#include "io/scene_file/notation_file.h"
#include "ui/desk/files.h"

#include <fmt/format.h>

namespace viewlab {

void showWhy(Desk& desk, const Why& place) {
    desk.document().why = place;
    desk.showTab(Tab::Why);
    desk.refresh();
}

void chooseWhyFigure(Desk& desk, WhyFigure figure) {
    Why place = desk.document().why;
    place.figure = figure;
    place.step = 0;
    place.axis.reset();
    showWhy(desk, place);
}

void stepWhy(Desk& desk, int direction) {
    Why& why = desk.document().why;
    const std::size_t step = desk.whyStep();
    if (direction > 0 ? step + 1 < desk.derivation().steps.size() : step > 0) {
        why.step = direction > 0 ? step + 1 : step - 1;
        return;
    }
    const int figure = static_cast<int>(why.figure) + direction;
    if (figure >= 0 && figure < static_cast<int>(choicesOf(WhyFigure{}).size())) {
        chooseWhyFigure(desk, static_cast<WhyFigure>(figure));
        why.step = direction > 0 ? 0 : desk.derivation().steps.size() - 1;
    }
}

void askToExportWorking(Desk& desk) {
    askToWrite(desk, "Export the working", fmt::format("{}.tex", choiceOf(desk.document().why.figure).key),
               [frame = desk.whyFrame()](const Path& /*file*/) { return workingLatex(frame); });
}

void askForNotationFile(Desk& desk) {
    desk.fileRequest = {{"Open a notation", FileUse::Read, {".json"}}, [&desk](const Path& path) {
                            try {
                                desk.document().notation = readNotationFile(path);
                            } catch (const InputError& error) {
                                desk.bench.report(Severity::Error, error.what());
                            }
                        }};
}

} // namespace viewlab
