#include "ui/probe.h"

#include "io/scene_file/scene_file.h"
#include "platform/os/system.h"

#include <fmt/ranges.h>
#include <nlohmann/json.hpp>

namespace viewlab {

Probe::Probe() {
    if (const auto name = environmentVariable("VIEWLAB_PROBE")) {
        file_ = resolvedPath(pathFromUtf8(*name));
    }
}

void Probe::countStep(const Desk& desk, bool painted, double seconds) {
    frames_ += painted ? 1 : 0;
    progressFrames_ += painted && kit().landmarks.contains("Cancel loading") ? 1 : 0;
    longestRefiningSeconds_ =
        desk.motion == Motion::Moving ? 0.0 : std::max(longestRefiningSeconds_, seconds);
    if (!file_.empty() && painted && desk.motion == Motion::Moving && desk.picturesChanged) {
        movingFrameSeconds_.push_back(seconds);
    }
}

void Probe::report(Shell& shell) {
    if (file_.empty() || !shell.atRest() || shell.desk().motion == Motion::Moving) {
        return;
    }
    using ProbeJson = nlohmann::json;
    ProbeJson landmarks;
    for (const auto& [name, rect] : kit().landmarks) {
        landmarks[name] = {rect.min.x, rect.min.y, rect.max.x, rect.max.y};
    }
    const std::optional<Notice>& notice = shell.desk().bench.notice;
    const ProbeJson state{{"events", events_},
                          {"frames", frames_},
                          {"progress_frames", progressFrames_},
                          {"moving_frame_seconds", movingFrameSeconds_},
                          {"longest_refining_seconds", std::round(1e3 * longestRefiningSeconds_) / 1e3},
                          {"landmarks", landmarks},
                          {"notice", notice ? fmt::format("{}", fmt::join(notice->lines, "\n")) : ""},
                          {"lesson", shell.course().lesson() ? shell.course().lesson()->title : ""},
                          {"scene", sceneText(shell.desk().document(), file_)}};
    if (std::string text = state.dump(-1, ' ', false, ProbeJson::error_handler_t::replace);
        text != written_) {
        writeFileAtomically(file_, text);
        written_ = std::move(text);
    }
}

} // namespace viewlab
