#include "workbench/loading.h"

#include "base/error.h"
#include "io/open/model_errand.h"

namespace viewlab {

Loading::Loading(Sources sources, PixelSize picture, Adjustment adjust)
    : sources_(std::move(sources)), picture_(picture), adjust_(std::move(adjust)) {
    if (threadCount() == 0 && !opensAtOnce(sources_)) {
        errand_ = sendErrand(readRequestedModels, modelRequest(sources_));
    } else {
        open([this](const Path& path) { return readModelFile(path, &progress_); });
    }
    if (threadCount() == 0 && task_) {
        succeeded(); // so that the very first frame shows it
    }
}

void Loading::open(ModelReader readModel) {
    task_.emplace([this, readModel = std::move(readModel)] {
        OpenedFiles opened = openSources(sources_, picture_, readModel);
        if (adjust_) {
            adjust_(opened);
        }
        return opened;
    });
}

void Loading::cancel() {
    progress_.cancelRequested = true;
    errand_.reset();
}

bool Loading::finishesWithin(double seconds) {
    if (errand_ && errand_->finished()) {
        progress_.fraction = 1.0F;
        // Unpacking waits for the task too, where a lack of memory is the load's own failure.
        open([errand = std::shared_ptr(std::move(errand_)), read = ModelReader()](const Path& path) mutable {
            if (!read) {
                const std::optional<std::string> reply = errand->takeReply();
                read = reply ? readerOfReply(*reply) : readWholeModel;
            }
            return read(path);
        });
    }
    return task_ ? task_->finishesWithin(seconds) : cancelled();
}

bool Loading::succeeded() const {
    try {
        result();
        return !cancelled();
    } catch (const std::exception&) {
        return false;
    }
}

} // namespace viewlab
