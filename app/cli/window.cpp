#include "cli/command.h"
#include "cli/output.h"
#include "options/request.h"
#include "platform/os/system.h"
#include "ui/run_window.h"

namespace viewlab {
namespace {

void openWindow(const ViewOptions& options) {
    closeOwnConsole();
    WindowStart start{.size = options.pictureSize()};
    if (const auto link = linkAmong(options.files)) {
        // As in a browser, a damaged one gives a message and the cube.
        start.link = *link;
        start.flags = options;
    } else {
        // Most files are read in this time, and a fault in them then ends the command. A longer load goes on
        // in the window, with its progress bar.
        constexpr double kPatienceSeconds = 1.0;
        const Request request = requestOf(options);
        start.loading = std::make_unique<Loading>(request.sources, start.size,
                                                  [request](OpenedFiles& opened) { request.adjust(opened); });
        if (start.loading->finishesWithin(kPatienceSeconds)) {
            printWarnings(start.loading->result().warnings);
        }
    }
    runWindow(std::move(start));
}

} // namespace

Action declareWindow(CLI::App& app) {
    const auto options = std::make_shared<ViewOptions>();
    declareLayout(app, *options);
    declareViewOptions(app, *options);
    app.footer("Examples:\n"
               "  viewlab\n"
               "  viewlab --layout compare --orbit 5,60,30 --mode filled-edges");
    return [options] {
        openWindow(*options);
        return ExitStatus::Done;
    };
}

} // namespace viewlab
