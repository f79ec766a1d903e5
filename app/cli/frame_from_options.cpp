#include "cli/frame_from_options.h"

#include "base/error.h"
#include "cli/output.h"
#include "options/request.h"

#include <fmt/format.h>

namespace viewlab {

Frame frameFromOptions(const ViewOptions& options) {
    const Request request = requestOf(options);
    if (!request.sources.lesson.empty()) {
        throw UsageError("a link to a lesson opens only in the window");
    }
    OpenedFiles opened = openSources(request.sources, options.pictureSize());
    printWarnings(std::exchange(opened.warnings, {}));
    request.adjust(opened);
    printWarnings(opened.warnings);
    Frame frame = makeFrame(opened.document, options.pictureSize());
    if (const auto fault = cameraFault(frame.pipeline)) {
        const std::string message =
            fmt::format("{}: {}", opened.scene ? utf8(opened.scene->path.filename()) : "viewlab", *fault);
        if (!frame.pipeline.drawable) {
            throw InputError(message);
        }
        printProblem(message);
    }
    return frame;
}

} // namespace viewlab
