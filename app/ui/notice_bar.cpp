#include "ui/notice_bar.h"

#include "ui/kit/widgets.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace viewlab {
namespace {

constexpr dvec2 kBarPadding{12, 6};

/// A strip tinted for its kind of message.
class Bar {
public:
    Bar(const char* id, Rect& room, float textHeight, const Color& tint) {
        ImGui::PushStyleColor(ImGuiCol_WindowBg, imColor(glm::mix(colors().panel, tint, 0.14F)));
        tile_.emplace(id, room.cutBottom(textHeight + px(18)), kBarPadding);
        ImGui::PopStyleColor();
        ImGui::AlignTextToFramePadding();
    }

private:
    std::optional<Tile> tile_;
};

void drawLoadingBar(Loading& loading, Rect& room) {
    const Bar bar("loading", room, ImGui::GetFontSize(), colors().faintInk);
    clippedText(fmt::format("Reading {}", loading.sources().name()), restOfLine() / 3.0F);
    ImGui::SameLine(0.0F, px(12));
    ImGui::ProgressBar(loading.fraction(), {restOfLine() - buttonWidth("Cancel loading") - px(8), 0.0F}, "");
    ImGui::SameLine();
    if (button("Cancel loading", "Stops reading. The scene on screen stays.")) {
        loading.cancel();
    }
}

/// Returns whether it was dismissed.
bool drawProblemBar(const Notice& notice, Rect& room) {
    const bool isError = notice.severity == Severity::Error;
    const std::string words = withoutOwnFolders(fmt::format("{}", fmt::join(notice.lines, "\n")));
    const float width = static_cast<float>(room.size().x) - px(190);
    const float height =
        std::min(ImGui::CalcTextSize(words.c_str(), nullptr, false, width).y, 4.0F * ImGui::GetFontSize());
    const Bar bar("notice", room, height, isError ? colors().bad : colors().accent);
    strongText(isError ? "Error" : "Warning", isError ? colors().bad : colors().accent);
    landmark(isError ? "Error" : "Warning");
    ImGui::SameLine(0.0F, px(10));
    ImGui::PushTextWrapPos(ImGui::GetCursorPosX() + width);
    text(words);
    ImGui::PopTextWrapPos();
    return alignRight(buttonWidth("Dismiss")) && button("Dismiss");
}

void drawRecoveryBar(Desk& desk, const RecoveryCopy& leftBehind, Rect& room) {
    const Bar bar("recovery", room, ImGui::GetFontSize(), colors().accent);
    const float buttons = buttonWidth("Restore") + buttonWidth("Discard") + px(6);
    clippedText(fmt::format("{} Bring back {} as it was?",
                            systemHabits().isPage ? "viewlab was left with unsaved work."
                                                  : "viewlab did not close properly.",
                            leftBehind.scene ? utf8(leftBehind.scene->path.filename()) : "your last scene"),
                restOfLine() - buttons - px(12));
    alignRight(buttons);
    // A page's copies end with its tab, so the next one cannot wait for another start.
    const auto offerNext = [&desk] {
        if (systemHabits().isPage) {
            desk.bench.findLeftBehind();
        }
    };
    if (primaryButton("Restore")) {
        desk.whenWorkIsSafe([&desk, offerNext] {
            desk.bench.restoreLeftBehind({}, [offerNext](const OpenedFiles& /*opened*/) { offerNext(); });
        });
    }
    ImGui::SameLine();
    if (button("Discard")) {
        desk.bench.discardLeftBehind();
        offerNext();
    }
}

} // namespace

void drawNoticeBars(Desk& desk, Rect& room) {
    Workbench& bench = desk.bench;
    // A bar that came and went at once would only make the pictures jump.
    if (Loading* loading = bench.loading(); loading != nullptr && loading->secondsRunning() > 0.15) {
        drawLoadingBar(*loading, room);
    }
    if (bench.notice && drawProblemBar(*bench.notice, room)) {
        bench.notice.reset();
    }
    if (bench.leftBehind && !bench.isRestoring()) {
        drawRecoveryBar(desk, *bench.leftBehind, room);
    }
}

} // namespace viewlab
