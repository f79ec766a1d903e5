#include "ui/status_bar.h"

#include "base/text.h"
#include "camera/depth.h"
#include "ui/kit/widgets.h"

#include <fmt/format.h>

namespace viewlab {
namespace {

void statusItem(std::string_view words, const Color& color) {
    if (words.empty() || restOfLine() < px(40)) {
        return;
    }
    if (ImGui::GetCursorPosX() > ImGui::GetCursorStartPos().x) {
        faintText("·");
        ImGui::SameLine();
    }
    text(elided(words, restOfLine()), color);
    landmark(fmt::format("Status: {}", words));
    ImGui::SameLine();
}

void drawCensus(const Census& census, const Pipeline& pipeline) {
    if (census.triangles > 0 || census.lines + census.points == 0) {
        statusItem(formatCount(census.triangles, "triangle", "triangles"), colors().ink);
    }
    statusItem(census.lines > 0 ? formatCount(census.lines, "line", "lines") : "", colors().ink);
    statusItem(census.points > 0 ? formatCount(census.points, "point", "points") : "", colors().ink);
    const auto cut = [&](std::size_t count, const char* where) {
        if (count > 0) {
            statusItem(fmt::format("{}{} {}", census.estimated ? "about " : "",
                                   formatCount(count, "vertex", "vertices"), where),
                       colors().ink);
        }
    };
    const bool usual = nearComesFirst(pipeline);
    cut(census.nearerThanNear, usual ? "nearer than near" : "failing the near test");
    cut(census.beyondFar, usual ? "beyond far" : "failing the far test");
}

} // namespace

void drawStatusBar(const Desk& desk, const Rect& rect) {
    const Tile tile("status bar", rect, {12, 4}, kNoScrolling);
    drawCensus(desk.census, desk.pipeline());
    statusItem(desk.depthCaveat ? "depth is not drawn as asked: see the Depth tab" : "", colors().bad);
    statusItem(desk.leastDetail == Detail::StandIn ? "showing a simplified stand-in" : "", colors().accent);
    statusItem(desk.leastDetail == Detail::Lacking ? "the model is still being drawn" : "", colors().accent);
    statusItem(desk.findings.empty() ? "" : choiceOf(desk.findings.front().code).label, colors().accent);
    statusItem(desk.bench.news, colors().ink);
    statusItem(kit().hint.empty() && desk.bench.news.empty() ? "Press H for the controls" : kit().hint,
               colors().faintInk);
}

} // namespace viewlab
